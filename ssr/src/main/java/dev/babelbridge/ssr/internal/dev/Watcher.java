package dev.babelbridge.ssr.internal.dev;

import dev.babelbridge.internal.files.FileState;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.ClosedWatchServiceException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardWatchEventKinds;
import java.nio.file.WatchEvent;
import java.nio.file.WatchKey;
import java.nio.file.WatchService;
import java.time.Instant;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Notices edits. The system's file events name a path at once, however many there are. They are
 * late on macOS and missing on many mounts, so all paths are also looked at now and then, and often
 * once that has found what no event told of. Thread-safe.
 */
final class Watcher implements AutoCloseable {
  private static final long QUICK_MILLIS = 40;
  private static final long SLOW_MILLIS = 1000;

  /** How much longer a pause is than a look, which bounds the share of a core that is used. */
  private static final int PAUSE_PER_LOOK = 12;

  /** An editor may empty or remove a file before it writes the new one. */
  private static final long SETTLE_MILLIS = 4;

  private static final int MOST_SETTLES = 25;

  private final Map<Path, FileState> states = new ConcurrentHashMap<>();
  private final Set<Path> folders = ConcurrentHashMap.newKeySet();
  private final Set<Path> doubtful = ConcurrentHashMap.newKeySet();
  private final Consumer<Set<Path>> listener;
  private final @Nullable WatchService events = openEvents();
  private volatile boolean trustsEvents = events != null;
  private long nextLook = System.nanoTime();

  /**
   * @param listener hears of changes, before the call that found them returns
   */
  Watcher(Consumer<Set<Path>> listener) {
    this.listener = listener;
  }

  private static @Nullable WatchService openEvents() {
    try {
      WatchService service = FileSystems.getDefault().newWatchService();
      if (!service.getClass().getSimpleName().startsWith("Polling")) {
        return service;
      }
      service.close();
    } catch (IOException | UnsupportedOperationException e) {
      // The system's limit is reached, and looking will do.
    }
    return null;
  }

  /** Adds paths that have been read. One that was edited since then counts as changed. */
  void watch(Collection<Path> paths, Instant readSince) {
    for (Path path : paths) {
      if (!states.containsKey(path)) {
        register(Files.isDirectory(path) ? path : path.getParent());
        FileState state = FileState.of(path, true).asOf(readSince);
        states.putIfAbsent(path, state);
        if (state instanceof FileState.Unknown) {
          doubtful.add(path);
        }
      }
    }
  }

  private void register(@Nullable Path folder) {
    if (events != null
        && folder != null
        && !folders.contains(folder)
        && Files.isDirectory(folder)) {
      try {
        folder.register(
            events,
            StandardWatchEventKinds.ENTRY_CREATE,
            StandardWatchEventKinds.ENTRY_DELETE,
            StandardWatchEventKinds.ENTRY_MODIFY);
        folders.add(folder);
      } catch (IOException | ClosedWatchServiceException e) {
        trustsEvents = false;
      }
    }
  }

  /** Looks at all paths now, and says whether any has changed. */
  boolean look() {
    return check(states.keySet());
  }

  private synchronized boolean check(Collection<Path> paths) {
    Set<Path> changed = new HashSet<>();
    for (Path path : paths) {
      FileState state = states.get(path);
      if (state != null && state.outdated()) {
        register(Files.isDirectory(path) ? path : path.getParent());
        states.put(path, FileState.of(path, true));
        changed.add(path);
      }
    }
    if (!changed.isEmpty()) {
      listener.accept(changed);
    }
    return !changed.isEmpty();
  }

  /** Waits a moment for changes, and tells the listener of them. For one thread only. */
  void await() throws InterruptedException {
    Set<Path> named = new HashSet<>(doubtful);
    doubtful.removeAll(named);
    if (collect(named, QUICK_MILLIS) || !named.isEmpty()) {
      for (int i = 0; i < MOST_SETTLES; i++) {
        if (!collect(named, SETTLE_MILLIS) && named.stream().noneMatch(this::isHalfSaved)) {
          break;
        }
      }
      check(named);
    } else if (System.nanoTime() - nextLook >= 0) {
      long start = System.nanoTime();
      List<Path> outdated =
          states.entrySet().stream()
              .filter(one -> one.getValue().outdated())
              .map(Map.Entry::getKey)
              .toList();
      long pause =
          Math.max(
              TimeUnit.MILLISECONDS.toNanos(trustsEvents ? SLOW_MILLIS : 0),
              (System.nanoTime() - start) * PAUSE_PER_LOOK);
      nextLook = System.nanoTime() + pause;
      if (!outdated.isEmpty()) {
        collect(doubtful, QUICK_MILLIS);
        trustsEvents &= outdated.stream().noneMatch(path -> isMissed(path));
        doubtful.addAll(outdated);
      }
    }
  }

  private boolean isMissed(Path path) {
    return !doubtful.contains(path)
        && folders.contains(path.resolveSibling(""))
        && Files.isRegularFile(path);
  }

  private boolean isHalfSaved(Path path) {
    FileState state = states.get(path);
    return state instanceof FileState.Hashed
        && !Files.isDirectory(path)
        && path.toFile().length() == 0;
  }

  /** Adds the paths of the events that come within some time, and says whether any came. */
  private boolean collect(Set<Path> named, long millis) throws InterruptedException {
    if (events == null) {
      Thread.sleep(millis);
      return false;
    }
    boolean any = false;
    for (WatchKey key = events.poll(millis, TimeUnit.MILLISECONDS);
        key != null;
        key = events.poll()) {
      Path folder = (Path) key.watchable();
      for (WatchEvent<?> event : key.pollEvents()) {
        if (!(event.context() instanceof Path name)) {
          any |= named.addAll(states.keySet());
          continue;
        }
        boolean listed = !event.kind().equals(StandardWatchEventKinds.ENTRY_MODIFY);
        for (Path path :
            listed ? List.of(folder.resolve(name), folder) : List.of(folder.resolve(name))) {
          if (states.containsKey(path)) {
            named.add(path);
            any = true;
          }
        }
      }
      if (!key.reset()) {
        folders.remove(folder);
      }
    }
    return any;
  }

  @Override
  public void close() {
    try {
      if (events != null) {
        events.close();
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
