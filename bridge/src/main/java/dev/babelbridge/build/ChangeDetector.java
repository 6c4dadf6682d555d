package dev.babelbridge.build;

import dev.babelbridge.internal.files.FileState;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Collection;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;

/**
 * Tells which files have been edited, created or deleted since they were read. Safe from any
 * thread, and needs no closing.
 *
 * <pre>{@code
 * ChangeDetector changes = ChangeDetector.byContent();
 * Instant start = Instant.now();
 * changes.watch(babel.transformFile(file).dependencies(), start);
 * changes.awaitChange();
 * }</pre>
 *
 * <p>It looks when it is asked, with about one system call for each path. Java's file events are
 * seconds late on macOS, and never come from network drives and many container mounts.
 */
public final class ChangeDetector {
  private static final long SHORTEST_PAUSE_MILLIS = 40;

  /** How much longer a pause is than a look, which bounds the share of a core that is used. */
  private static final int PAUSE_PER_LOOK = 12;

  /** An editor's save can take several steps. */
  private static final long SETTLE_MILLIS = 15;

  private static final int MAX_SETTLES = 20;

  private final boolean byContent;
  private final Map<Path, FileState> contents = new ConcurrentHashMap<>();
  private final Map<Path, FileState> lookups = new ConcurrentHashMap<>();

  private ChangeDetector(boolean byContent) {
    this.byContent = byContent;
  }

  /**
   * A detector for which saving the same bytes again is no change. Files over 1 MiB, such as
   * videos, go by their date all the same.
   */
  public static ChangeDetector byContent() {
    return new ChangeDetector(true);
  }

  /** A detector for which every save is a change, and which never reads a file. */
  public static ChangeDetector byDate() {
    return new ChangeDetector(false);
  }

  /**
   * Remembers a path as it is now, so call this before reading it. It need not exist. A folder
   * changes when a name in it comes or goes. A path that is already watched keeps its first state.
   */
  public void watch(Path path) {
    contents.computeIfAbsent(path, first -> FileState.of(first, byContent));
  }

  /**
   * Remembers paths that have been read already, such as a result's dependencies. One that was
   * edited after {@code readSince} may have been read before the edit, and counts as changed.
   */
  public void watch(Collection<Path> paths, Instant readSince) {
    for (Path path : paths) {
      contents.computeIfAbsent(path, first -> FileState.of(first, byContent).asOf(readSince));
    }
  }

  /** Remembers only whether a path is a file, a folder or absent, and where its links lead. */
  public void watchLookup(Path path) {
    lookups.computeIfAbsent(path, FileState::ofLookup);
  }

  /** Stops watching all other paths. */
  public void retainOnly(Collection<Path> paths) {
    Set<Path> kept = new HashSet<>(paths);
    contents.keySet().retainAll(kept);
    lookups.keySet().retainAll(kept);
  }

  /** Whether any path differs from what is remembered of it. */
  public boolean changed() {
    return contents.values().stream().anyMatch(FileState::outdated)
        || lookups.values().stream().anyMatch(FileState::outdated);
  }

  /** The paths that differ from what is remembered of them. */
  public Set<Path> changes() {
    Set<Path> changed = outdated(contents);
    changed.addAll(outdated(lookups));
    return changed;
  }

  /** Like {@link #changes}, and remembers those paths as they are now. Read them after this. */
  public Set<Path> takeChanges() {
    Set<Path> changed = outdated(contents);
    changed.forEach(path -> contents.put(path, FileState.of(path, byContent)));
    for (Path path : outdated(lookups)) {
      lookups.put(path, FileState.ofLookup(path));
      changed.add(path);
    }
    return changed;
  }

  /** Waits until a path has changed, and the save that changed it is over. */
  public void awaitChange() throws InterruptedException {
    awaitChange(() -> false);
  }

  /**
   * Like {@link #awaitChange()}, and also returns when a test of the caller's is true. The longer a
   * look takes, the longer the pause before the next.
   *
   * @return whether a watched path has changed
   */
  public boolean awaitChange(BooleanSupplier also) throws InterruptedException {
    while (true) {
      long before = System.nanoTime();
      if (also.getAsBoolean() || changed()) {
        return settle();
      }
      long look = TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - before);
      Thread.sleep(Math.max(SHORTEST_PAUSE_MILLIS, look * PAUSE_PER_LOOK));
    }
  }

  private boolean settle() throws InterruptedException {
    Set<Path> changed = changes();
    for (int i = 0; i < MAX_SETTLES; i++) {
      ChangeDetector meanwhile = byDate();
      changed.forEach(meanwhile::watch);
      Thread.sleep(SETTLE_MILLIS);
      Set<Path> now = changes();
      if (now.equals(changed) && !meanwhile.changed()) {
        break;
      }
      changed = now;
    }
    return !changed.isEmpty();
  }

  private static Set<Path> outdated(Map<Path, FileState> states) {
    Set<Path> paths = new HashSet<>();
    states.forEach(
        (path, state) -> {
          if (state.outdated()) {
            paths.add(path);
          }
        });
    return paths;
  }
}
