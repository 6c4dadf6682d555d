package dev.babelbridge.ssr.internal.dev;

import dev.babelbridge.ssr.internal.bundler.AppLinker;
import dev.babelbridge.ssr.internal.bundler.Background;
import dev.babelbridge.ssr.internal.bundler.Build;
import dev.babelbridge.ssr.internal.esbuild.EsbuildException;
import dev.babelbridge.ssr.internal.project.BuildFailure;
import dev.babelbridge.ssr.internal.project.Problem;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * A part of the app that is built on demand, and again only after a change. Thread-safe.
 *
 * @param <T> what a build gives
 */
abstract class AppPart<T> {
  /** A missing file or package could come anywhere, so a failed build is also tried again. */
  private static final Duration SHORTEST_RETRY = Duration.ofSeconds(1);

  private final Shared shared;
  private final Set<Path> reported = ConcurrentHashMap.newKeySet();
  private final Set<Path> unbuilt = new HashSet<>();
  private final Set<Path> inputs = new HashSet<>();
  private volatile @Nullable T built;
  private volatile @Nullable RuntimeException failure;
  private volatile Instant retryAt = Instant.MAX;
  private volatile Instant askedAt = Instant.EPOCH;

  /**
   * What all parts have in common.
   *
   * @param onBuild is called after each build, failed or not
   */
  record Shared(AppLinker linker, Watcher watcher, DevFiles files, DevLog log, Runnable onBuild) {}

  AppPart(Shared shared) {
    this.shared = shared;
  }

  /**
   * @param changed the paths that earlier builds have read, and that have changed since the last
   *     good one
   * @throws BuildFailure if it fails
   */
  abstract T build(Build build, Set<Path> changed, @Nullable T before);

  /** Whether it has to be built though no file has changed. */
  boolean isOutdated(T before) {
    return false;
  }

  final void changed(Set<Path> paths) {
    reported.addAll(paths);
  }

  /** The last good build, without waiting. */
  final @Nullable T built() {
    return built;
  }

  /** Why the last build failed, without waiting. */
  final @Nullable RuntimeException failure() {
    return failure;
  }

  /** Whether a failed build should be tried again. It says so once a second at most. */
  final boolean takeRetry() {
    if (!isDueForRetry() || Instant.now().isBefore(askedAt.plus(SHORTEST_RETRY))) {
      return false;
    }
    askedAt = Instant.now();
    return true;
  }

  private boolean isDueForRetry() {
    return !Instant.now().isBefore(retryAt);
  }

  /**
   * The part as the reported changes have left it.
   *
   * @throws RuntimeException why it does not build
   */
  final synchronized T latest() {
    Set<Path> news = Set.copyOf(reported);
    reported.removeAll(news);
    news.stream().filter(inputs::contains).forEach(unbuilt::add);
    T before = built;
    boolean needed =
        failure == null
            ? before == null || !unbuilt.isEmpty() || isOutdated(before)
            : !news.isEmpty() || isDueForRetry();
    if (needed) {
      // The build is for everyone, so an interrupt of the request that began it must not end it.
      Background.start(() -> attempt(before)).get();
      shared.onBuild().run();
    }
    RuntimeException failed = failure;
    if (failed != null) {
      throw failed;
    }
    return Objects.requireNonNull(built);
  }

  private boolean attempt(@Nullable T before) {
    Instant start = Instant.now();
    Set<Path> read = new HashSet<>();
    try {
      Build build = shared.linker().begin(work -> {});
      T result = build(build, Set.copyOf(unbuilt), before);
      read.addAll(build.inputs().paths());
      shared.files().add(build);
      build.findings().warnings().forEach(shared.log()::warn);
      built = result;
      unbuilt.clear();
      failure = null;
      retryAt = Instant.MAX;
    } catch (RuntimeException e) {
      if (e instanceof BuildFailure failed) {
        read.addAll(failed.dependencies());
      }
      failure = e instanceof EsbuildException ? asBuildFailure(e) : e;
      Duration pause = Duration.between(start, Instant.now()).multipliedBy(10);
      retryAt = Instant.now().plus(pause.compareTo(SHORTEST_RETRY) > 0 ? pause : SHORTEST_RETRY);
    }
    inputs.addAll(read);
    shared.watcher().watch(read, start);
    return failure == null;
  }

  private BuildFailure asBuildFailure(RuntimeException e) {
    List<Problem> why = List.of(Problem.of(null, String.valueOf(e.getMessage())));
    return new BuildFailure(shared.linker().given().folder(), why, Set.of());
  }
}
