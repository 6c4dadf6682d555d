package dev.babelbridge.ssr.internal.dev;

import dev.babelbridge.ssr.internal.bundler.AppLinker;
import dev.babelbridge.ssr.internal.bundler.Background;
import dev.babelbridge.ssr.internal.bundler.Side;
import dev.babelbridge.ssr.internal.format.Bundle;
import dev.babelbridge.ssr.internal.format.BundleSource;
import dev.babelbridge.ssr.internal.format.Manifest;
import dev.babelbridge.ssr.internal.format.StoredFile;
import dev.babelbridge.ssr.internal.project.BuildFailure;
import dev.babelbridge.ssr.internal.runtime.ContextPool;
import dev.babelbridge.ssr.internal.runtime.RenderJob;
import java.nio.file.ClosedWatchServiceException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Dev mode. After a save the browser's modules are built first, then the stylesheet, and the server
 * when the saves pause. A render that comes before that builds by itself, so no page is older than
 * the files.
 */
public final class DevSources implements BundleSource {
  /** The server's build would take a core from the next edit. */
  private static final Duration SERVER_DELAY = Duration.ofMillis(500);

  private static final Duration STYLES_DELAY = Duration.ofMillis(10);

  private static final Pattern NONCE = Pattern.compile("'nonce-([\\w+/=-]+)'");

  private final AppLinker linker;
  private final Function<BuildFailure, RuntimeException> forUsers;
  private final RequestGuard guard;
  private final Status status = new Status();
  private final DevLog log = new DevLog();
  private final Watcher watcher = new Watcher(this::changed);
  private final DevFiles files;
  private final Outline outline;
  private final Scripts client;
  private final Scripts server;
  private final Stylesheet styles;
  private final ServerCheck check;
  private final DevRoutes routes;
  private final Chore clientChore = new Chore("client", this::updateClient);
  private final Chore stylesChore = new Chore("styles", this::updateStyles);
  private final Chore serverChore = new Chore("server", this::checkServer);
  private final Thread watching = new Thread(this::watch, "babel-bridge-dev-watcher");
  private volatile @Nullable Failure renderFailure;
  private volatile @Nullable Edition edition;
  private volatile boolean closed;

  /**
   * What renders now.
   *
   * @param number counts the changes that only a reload shows
   * @param reason names the last of them
   */
  private record Edition(
      Scripts.Built server, Manifest manifest, Bundle bundle, int number, String reason) {}

  private DevSources(
      AppLinker linker,
      ContextPool pool,
      RequestGuard guard,
      Function<BuildFailure, RuntimeException> forUsers) {
    this.linker = linker;
    this.forUsers = forUsers;
    this.guard = guard;
    this.files = new DevFiles(linker.project(), watcher);
    AppPart.Shared shared = new AppPart.Shared(linker, watcher, files, log, this::publish);
    this.outline = new Outline(shared);
    this.client = new Scripts(shared, Side.CLIENT);
    this.server = new Scripts(shared, Side.SERVER);
    this.styles = new Stylesheet(shared, server, client);
    this.check = new ServerCheck(pool);
    this.routes = new DevRoutes(this, guard);
  }

  /** Begins the first build, and returns at once. */
  public static DevSources start(
      AppLinker linker,
      ContextPool pool,
      RequestGuard guard,
      Function<BuildFailure, RuntimeException> forUsers) {
    DevSources sources = new DevSources(linker, pool, guard, forUsers);
    Bundle empty = ServerBundle.empty(Outline.manifest("/", false, Map.of()));
    Background.start(() -> sources.check.run(empty));
    sources.watching.setDaemon(true);
    sources.watching.start();
    sources.clientChore.request(Duration.ZERO);
    return sources;
  }

  private void watch() {
    try {
      while (!closed) {
        watcher.await();
        if (Stream.of(outline, client, server, styles).anyMatch(AppPart::takeRetry)) {
          clientChore.request(Duration.ZERO);
        }
      }
    } catch (InterruptedException | ClosedWatchServiceException e) {
      // Only close() does either.
    }
  }

  private void changed(Set<Path> paths) {
    Stream.of(outline, client, server, styles).forEach(part -> part.changed(paths));
    paths.stream()
        .filter(files::wasServed)
        .findFirst()
        .ifPresent(
            file -> {
              status.set(Map.of("filesReason", files.project().relative(file) + " has changed"));
              status.count("files");
            });
    status.count("edits");
    clientChore.request(Duration.ZERO);
  }

  private void updateClient() {
    Scripts.Built before = client.built();
    Scripts.Built now = client.latest();
    stylesChore.request(before == null ? Duration.ZERO : STYLES_DELAY);
    boolean inBrowser = before != null && before.version() != now.version();
    serverChore.request(
        inBrowser && renderFailure == null && server.failure() == null
            ? SERVER_DELAY
            : Duration.ZERO);
    if (inBrowser
        && before != null
        && now.packages().version().equals(before.packages().version())) {
      List<String> ids = now.changedSince(before.version()).stream().map(Module::id).toList();
      log.info("Dev mode: updated " + (ids.size() == 1 ? ids.get(0) : ids.size() + " modules"));
    }
  }

  private void updateStyles() {
    styles.latest();
  }

  private void checkServer() {
    Edition now = edition();
    renderFailure =
        check.run(now.bundle()).map(e -> Failure.ofRender(e, files.project())).orElse(null);
    if (renderFailure == null) {
      status.set(Map.of("server", now.number(), "serverReason", now.reason()));
    }
    publish();
  }

  /** Tells the pages and the log how things stand. */
  private void publish() {
    synchronized (status) {
      if (closed) {
        return;
      }
      Map<String, @Nullable Object> now = new HashMap<>();
      Scripts.Built scripts = client.built();
      if (scripts != null) {
        now.put("version", scripts.version());
        now.put("packages", scripts.packages().version());
      }
      Optional.ofNullable(styles.built()).ifPresent(built -> now.put("styles", built.version()));
      Failure failure = failure();
      now.put(
          "failure",
          failure == null ? null : Map.of("title", failure.title(), "text", failure.text()));
      if (log.failure(failure) && failure == null) {
        // A retry may have mended it, with no watched file changed.
        status.count("edits");
      }
      status.set(now);
    }
  }

  private @Nullable Failure failure() {
    return Stream.of(client, outline, styles, server)
        .flatMap(
            part ->
                Stream.ofNullable(part.failure())
                    .map(
                        e ->
                            Failure.ofBuild(
                                part == server
                                    ? "The build failed for the server"
                                    : "The build failed",
                                e)))
        .findFirst()
        .orElse(renderFailure);
  }

  private Edition edition() {
    Scripts.Built browser = client.latest();
    synchronized (server) {
      Scripts.Built built = server.latest();
      Edition before = edition;
      Manifest manifest = outline.latest();
      if (before != null
          && before.server().version() == built.version()
          && before.manifest().equals(manifest)) {
        return before;
      }
      stylesChore.request(Duration.ZERO);
      Optional<String> reason =
          before == null ? Optional.empty() : whyReload(before, built, manifest, browser);
      if (before != null && !before.manifest().equals(manifest)) {
        // Its page may be gone.
        check.forgetPage();
      }
      Edition now =
          new Edition(
              built,
              manifest,
              ServerBundle.of(built, manifest),
              before == null ? 0 : before.number() + (reason.isPresent() ? 1 : 0),
              reason.orElse(before == null ? "" : before.reason()));
      edition = now;
      return now;
    }
  }

  private static Optional<String> whyReload(
      Edition before, Scripts.Built server, Manifest manifest, Scripts.Built browser) {
    if (!before.manifest().equals(manifest)) {
      return Optional.of("the document, the list of pages or the entries have changed");
    }
    return server.changedSince(before.server().version()).stream()
        .map(Module::id)
        .filter(
            id ->
                before.server().graph().modules().containsKey(id)
                    && !browser.graph().modules().containsKey(id))
        .findFirst()
        .map(id -> id + " has changed, which runs only on the server");
  }

  /** What a render would now link to. It waits for no compiler. */
  public Manifest manifest() {
    return upToDate(outline::latest);
  }

  @Override
  public Bundle current() {
    return upToDate(() -> edition().bundle());
  }

  private <T> T upToDate(Supplier<T> part) {
    watcher.look();
    try {
      return part.get();
    } catch (BuildFailure e) {
      throw forUsers.apply(e);
    }
  }

  @Override
  public String baseUrl() {
    return files.project().baseUrl();
  }

  @Override
  public Optional<StoredFile> publicFile(String path) {
    return routes.asPublicFile(path).or(() -> files.find(path));
  }

  /** Dev mode's own URLs. */
  public DevRoutes routes() {
    return routes;
  }

  /** Notes a render, which is tried again after the next edit. */
  public void rendering(RenderJob job) {
    check.rendering(job);
    if (renderFailure != null) {
      serverChore.request(Duration.ZERO);
    }
  }

  /**
   * What connects a page that is about to be rendered, by the headers that it turns out to have.
   *
   * @param nonce the host's, if it has one
   */
  public Function<Map<String, List<String>>, String> htmlSuffix(@Nullable String nonce) {
    Scripts.Built scripts = client.built();
    Edition now = edition;
    // Inertia's pages are parts of a document, which always has the client.
    if (scripts == null || now == null || now.manifest().texts().containsKey("pages.json")) {
      return headers -> "";
    }
    String json = statusOfPage(scripts);
    return headers -> {
      Matcher own =
          NONCE.matcher(
              String.join(",", headers.getOrDefault("content-security-policy", List.of())));
      return connectScript(json, own.find() ? own.group(1) : nonce);
    };
  }

  private String connectScript(String json, @Nullable String nonce) {
    return "<script src=\"%sconnect.js\" data-status=\"%s\"%s></script>"
        .formatted(
            ErrorPage.escaped(baseUrl() + DevRoutes.FOLDER),
            ErrorPage.escaped(json),
            ErrorPage.nonceAttribute(nonce));
  }

  /**
   * HTML that shows a failed build or render, unless the host is a stranger's.
   *
   * @param startedAt when the render began, by {@link System#nanoTime}
   */
  public Optional<String> errorPage(
      RuntimeException e,
      boolean inBuild,
      long startedAt,
      @Nullable String host,
      @Nullable String nonce) {
    if (host != null && !guard.allowsHost(host)) {
      return Optional.empty();
    }
    Failure failure =
        inBuild
            ? new Failure("The build failed", String.valueOf(e.getMessage()), null)
            : Failure.ofRender(e, files.project());
    if (!inBuild) {
      log.error(failure.text());
    }
    // An edit may have come while the page failed.
    Map<String, ?> page =
        status.countedSince(startedAt)
            ? Map.of("errorPage", true, "edits", -1)
            : Map.of("errorPage", true);
    return Optional.of(ErrorPage.of(failure, connectScript(status.with(page), nonce), nonce));
  }

  // What the routes ask for.

  Status status() {
    return status;
  }

  DevFiles files() {
    return files;
  }

  boolean isClosed() {
    return closed;
  }

  /** The browser's last good scripts. */
  Scripts.@Nullable Built client(boolean waitForEdits) {
    return waitForEdits ? lastGood(client) : client.built();
  }

  String css(boolean waitForEdits) {
    client(waitForEdits);
    Stylesheet.Built built = waitForEdits ? lastGood(styles) : styles.built();
    return built == null ? "" : built.css();
  }

  private static <T> @Nullable T lastGood(AppPart<T> part) {
    try {
      return part.latest();
    } catch (RuntimeException shownInTheOverlay) {
      return part.built();
    }
  }

  String statusOfPage(Scripts.Built scripts) {
    Edition now = edition;
    return status.with(
        Map.of(
            "version",
            scripts.version(),
            "packages",
            scripts.packages().version(),
            "server",
            now == null ? 0 : now.number()));
  }

  @Override
  public void close() {
    closed = true;
    status.set(Map.of("closed", true));
    Stream.of(clientChore, stylesChore, serverChore).forEach(Chore::close);
    watching.interrupt();
    try (watcher) {
      linker.close();
    }
  }
}
