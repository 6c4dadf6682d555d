package dev.babelbridge.cli;

import dev.babelbridge.Babel;
import dev.babelbridge.BabelException;
import dev.babelbridge.Options;
import dev.babelbridge.internal.files.Stamp;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;

/**
 * {@code --watch}: compiles again each source of which something that it read has changed.
 *
 * <p>It compares stamps, since Java's file events are seconds late on macOS, and never come from
 * network drives and many container mounts. In a large project it looks less often.
 */
final class Watch {
  private static final long SHORTEST_PAUSE_MILLIS = 40;

  /** How much longer a pause is than a look, which bounds the share of a core that is used. */
  private static final int PAUSE_PER_LOOK = 12;

  /** An editor's save can take several steps. */
  private static final long SETTLE_MILLIS = 15;

  private static final int MAX_SETTLES = 20;

  /** File systems date an edit by a clock that lags by up to this much. */
  private static final long CLOCK_LAG_MILLIS = 10;

  private static final Stamp ABSENT = new Stamp(-1, 0, 0, 0);
  private static final Stamp IN_DOUBT = new Stamp(-2, 0, 0, 0);

  private final Babel babel;
  private final Inputs inputs;
  private final Compilation compilation;
  private final Report report;
  private final Map<Source, Set<Path>> dependencies = new HashMap<>();
  private Map<Path, Stamp> stamps = new HashMap<>();
  private long buildStartNanos;
  private boolean owesAll;

  Watch(Babel babel, Inputs inputs, Compilation compilation, Report report) {
    this.report = report;
    this.babel = babel;
    this.inputs = inputs;
    this.compilation = compilation;
  }

  /** Ends only when the thread is interrupted. */
  void run(List<Source> first, boolean skipFirstBuild) throws InterruptedException {
    if (skipFirstBuild) {
      // Nothing is built, so a file that was saved just now casts no doubt on an output.
      buildStartNanos = Long.MAX_VALUE;
      noteConfigs(first);
      owesAll = compilation.needsAll();
    } else {
      startClock();
      compilation.ofAll(first, this::note);
    }
    report.watching();
    warmUp();
    List<Source> sources = first;
    while (true) {
      long before = System.nanoTime();
      List<Source> now = inputs.list();
      Map<Path, Stamp> seen = look();
      if (now.equals(sources) && seen.equals(stamps)) {
        long look = TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - before);
        Thread.sleep(Math.max(SHORTEST_PAUSE_MILLIS, look * PAUSE_PER_LOOK));
      } else {
        seen = settled(seen);
        sources = inputs.list();
        rebuild(sources, seen);
      }
    }
  }

  /** Until a source has been compiled, its configs are all that is known of what it reads. */
  private void noteConfigs(List<Source> sources) {
    Map<Path, List<Path>> byFolder = new HashMap<>();
    for (Source source : sources) {
      Set<Path> paths = new HashSet<>(Set.of(source.file()));
      paths.addAll(
          byFolder.computeIfAbsent(source.file().resolveSibling("."), f -> configFilesOf(source)));
      note(source, () -> paths);
    }
  }

  private List<Path> configFilesOf(Source source) {
    try {
      return babel
          .loadPartialConfig(Options.builder().filename(source.file().toString()).build())
          .files();
    } catch (BabelException e) {
      return List.copyOf(e.dependencies());
    }
  }

  /** A first build that came from the cache has not started the engine. */
  private void warmUp() {
    try {
      babel.warmUp();
    } catch (BabelException toldByTheNextBuild) {
      return;
    }
  }

  private Map<Path, Stamp> look() {
    Map<Path, Stamp> seen = new HashMap<>();
    stamps.keySet().forEach(path -> seen.put(path, stampOf(path)));
    return seen;
  }

  private Map<Path, Stamp> settled(Map<Path, Stamp> first) throws InterruptedException {
    Map<Path, Stamp> seen = first;
    for (int i = 0; i < MAX_SETTLES; i++) {
      Thread.sleep(SETTLE_MILLIS);
      Map<Path, Stamp> next = look();
      if (next.equals(seen)) {
        break;
      }
      seen = next;
    }
    return seen;
  }

  private void rebuild(List<Source> sources, Map<Path, Stamp> seen) throws InterruptedException {
    Set<Path> changed = new HashSet<>(seen.keySet());
    changed.removeIf(path -> Objects.equals(seen.get(path), stamps.get(path)));
    // A source that went away leaves its output free for one that was refused it.
    boolean anyGone = dependencies.keySet().retainAll(new HashSet<>(sources));
    List<Source> touched =
        sources.stream()
            .filter(
                source -> {
                  Set<Path> read = dependencies.get(source);
                  return owesAll
                      || read == null
                      || !Collections.disjoint(read, changed)
                      || (anyGone && compilation.wasRefused(source));
                })
            .toList();
    stamps = seen;
    owesAll = false;
    startClock();
    compilation.again(sources, touched, this::note);
    Set<Path> wanted = new HashSet<>();
    dependencies.values().forEach(wanted::addAll);
    stamps.keySet().retainAll(wanted);
  }

  private void startClock() {
    buildStartNanos = TimeUnit.MILLISECONDS.toNanos(System.currentTimeMillis() - CLOCK_LAG_MILLIS);
  }

  /** A file that is first heard of, and was edited during the build, may have been read before. */
  private void note(Source source, Supplier<Set<Path>> read) {
    Set<Path> paths = read.get();
    dependencies.put(source, paths);
    for (Path path : paths) {
      stamps.computeIfAbsent(
          path,
          first -> {
            Stamp stamp = stampOf(first);
            long edited = stamp.changed() == 0 ? stamp.modified() : stamp.changed();
            return edited > buildStartNanos ? IN_DOUBT : stamp;
          });
    }
  }

  private static Stamp stampOf(Path path) {
    // Most paths are configs that do not exist, and asking first spares an exception for each.
    return Files.exists(path) ? Objects.requireNonNullElse(Stamp.find(path), ABSENT) : ABSENT;
  }
}
