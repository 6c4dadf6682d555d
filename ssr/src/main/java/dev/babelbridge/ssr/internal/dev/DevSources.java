package dev.babelbridge.ssr.internal.dev;

import dev.babelbridge.build.ChangeDetector;
import dev.babelbridge.build.FileDigests;
import dev.babelbridge.ssr.internal.bundler.AppLinker;
import dev.babelbridge.ssr.internal.bundler.Background;
import dev.babelbridge.ssr.internal.bundler.LinkedApp;
import dev.babelbridge.ssr.internal.format.Bundle;
import dev.babelbridge.ssr.internal.format.BundleSource;
import dev.babelbridge.ssr.internal.format.StoredFile;
import dev.babelbridge.ssr.internal.project.BuildFailure;
import java.lang.System.Logger.Level;
import java.time.Duration;
import java.time.Instant;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The latest build of some sources, held in memory. A thread builds after each save, and a render
 * that comes before it has noticed one builds by itself, so no page is older than the files.
 */
public final class DevSources implements BundleSource {
  private static final System.Logger LOG = System.getLogger("dev.babelbridge.ssr.bundler");

  /** A missing file behind an alias could come anywhere, so a failed build is also tried again. */
  private static final Duration SHORTEST_RETRY = Duration.ofSeconds(1);

  /**
   * @param id the same for two builds that a page cannot tell apart
   * @param bundle the last that was built whole
   * @param previous the one before, whose files a page that is just loading may ask for
   */
  private record State(
      String id,
      @Nullable Bundle bundle,
      @Nullable Bundle previous,
      @Nullable RuntimeException failure,
      ChangeDetector changes,
      Instant retryAt) {}

  private final AppLinker linker;
  private final Function<BuildFailure, RuntimeException> forUsers;
  private final ReloadScript reload;
  private final Thread thread = new Thread(this::follow, "babel-bridge-edits");

  /** The build that this thread last rendered from, for the page that shows its failure. */
  private final ThreadLocal<String> rendering = ThreadLocal.withInitial(() -> "");

  private volatile @Nullable State state;
  private volatile boolean closed;

  private DevSources(AppLinker linker, Function<BuildFailure, RuntimeException> forUsers) {
    this.forUsers = forUsers;
    this.linker = linker;
    this.reload = new ReloadScript(linker.project().baseUrl());
  }

  /** Begins the first build, and returns at once. */
  public static DevSources start(AppLinker linker, Function<BuildFailure, RuntimeException> forUsers) {
    DevSources sources = new DevSources(linker, forUsers);
    sources.thread.setDaemon(true);
    sources.thread.start();
    return sources;
  }

  @Override
  public String baseUrl() {
    return reload.baseUrl();
  }

  private void follow() {
    try {
      while (!closed) {
        ChangeDetector changes = latest().changes();
        changes.awaitChange(() -> !changes.equals(Objects.requireNonNull(state).changes()));
      }
    } catch (InterruptedException e) {
      // Only close() interrupts.
    }
  }

  private synchronized State latest() {
    State known = state;
    if (known != null && !known.changes().changed() && Instant.now().isBefore(known.retryAt())) {
      return known;
    }
    // The build is for everyone, so an interrupt of the request that began it must not end it.
    State built = Background.start(() -> build(known)).get();
    state = built;
    return built;
  }

  private State build(@Nullable State before) {
    Instant start = Instant.now();
    ChangeDetector changes = ChangeDetector.byContent();
    Bundle last = before == null ? null : before.bundle();
    Bundle previous = before == null ? null : before.previous();
    try {
      LinkedApp app = linker.link(work -> {});
      changes.watch(app.dependencies(), start);
      String id = app.manifest().id();
      if (before != null && before.id().equals(id)) {
        return new State(id, last, previous, null, changes, Instant.MAX);
      }
      app.warnings().forEach(warning -> LOG.log(Level.WARNING, warning));
      LOG.log(Level.INFO, "Built in " + Duration.between(start, Instant.now()).toMillis() + " ms");
      return new State(id, new Bundle(new MemoryBundle(app)), last, null, changes, Instant.MAX);
    } catch (RuntimeException e) {
      if (e instanceof BuildFailure failed) {
        changes.watch(failed.dependencies(), start);
      }
      String id = FileDigests.ofText(String.valueOf(e.getMessage()));
      if (!closed && (before == null || !before.id().equals(id))) {
        LOG.log(Level.ERROR, e.getMessage(), e instanceof BuildFailure ? null : e);
      }
      RuntimeException shown = e instanceof BuildFailure failed ? forUsers.apply(failed) : e;
      return new State(id, last, previous, shown, changes, Instant.now().plus(SHORTEST_RETRY));
    }
  }

  @Override
  public Bundle current() {
    State now = latest();
    rendering.set(now.id());
    if (now.failure() != null) {
      throw now.failure();
    }
    return Objects.requireNonNull(now.bundle());
  }

  @Override
  public Optional<StoredFile> publicFile(String path) {
    Optional<StoredFile> own = reload.file(path, () -> latest().id());
    if (own.isPresent()) {
      return own;
    }
    State known = state;
    Optional<StoredFile> hashed =
        known == null
            ? Optional.empty()
            : Stream.of(known.bundle(), known.previous())
                .filter(Objects::nonNull)
                .flatMap(bundle -> bundle.publicFile(path).stream())
                .filter(StoredFile::immutable)
                .findFirst();
    return hashed.or(
        () -> Optional.ofNullable(latest().bundle()).flatMap(bundle -> bundle.publicFile(path)));
  }

  @Override
  public String htmlSuffix(Bundle bundle) {
    return reload.element(rendering.get());
  }

  @Override
  public Optional<String> errorPage(RuntimeException failure) {
    State known = state;
    boolean inBuild = known != null && failure.equals(known.failure());
    if (!inBuild) {
      LOG.log(Level.ERROR, failure.getMessage());
    }
    return Optional.of(ErrorPage.of(failure, inBuild, linker.project(), reload.element(rendering.get())));
  }

  @Override
  public void close() {
    closed = true;
    linker.close();
    thread.interrupt();
  }
}
