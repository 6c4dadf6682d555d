package dev.babelbridge.ssr;

import dev.babelbridge.ssr.internal.dev.DevSources;
import dev.babelbridge.ssr.internal.dev.RequestGuard;
import dev.babelbridge.ssr.internal.format.Bundle;
import dev.babelbridge.ssr.internal.format.BundleFiles;
import dev.babelbridge.ssr.internal.format.BundleSource;
import dev.babelbridge.ssr.internal.format.Manifest;
import dev.babelbridge.ssr.internal.format.UnusableBundle;
import dev.babelbridge.ssr.internal.props.PropsWriter;
import dev.babelbridge.ssr.internal.props.ScriptJson;
import dev.babelbridge.ssr.internal.runtime.ContextPool;
import dev.babelbridge.ssr.internal.runtime.PageBuffer;
import dev.babelbridge.ssr.internal.runtime.PoolSettings;
import dev.babelbridge.ssr.internal.runtime.RenderFailure;
import dev.babelbridge.ssr.internal.runtime.RenderHealth;
import dev.babelbridge.ssr.internal.runtime.RenderJob;
import dev.babelbridge.ssr.internal.runtime.WatchedFolder;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Renders the pages of a bundled app. Safe from any number of threads: make one per application,
 * and close it at the end.
 *
 * <pre>{@code
 * try (Renderer renderer = Renderer.builder().bundle(Path.of("dist")).build()) {
 *   Page page = renderer.render(PageRequest.builder(uri).view("Home").props(order).build());
 *   page.writeTo(out);
 * }
 * }</pre>
 *
 * <p>It keeps a pool of JavaScript contexts, each of which renders one page at a time. They start
 * on demand, or ahead of it with {@link #warmUp()} or {@link #ready()}.
 */
public final class Renderer implements AutoCloseable {
  private static final Pattern ASSET = Pattern.compile("(?is)/assets/.*\\.([cm]?js|css|map)");

  private final BundleSource source;
  private final @Nullable DevSources dev;
  private final AtomicReference<Assets> assets = new AtomicReference<>();
  private final ContextPool pool;
  private final RenderHealth recent = new RenderHealth(System::nanoTime);
  private final Duration timeout;
  private final int maxPageSize;
  private final @Nullable Function<Object, String> propsWriter;
  private final @Nullable FetchHandler fetchHandler;
  private final @Nullable PageCache cache;

  /** Whether a renderer gives pages. More values may be added. */
  public enum Health {
    /** Nothing speaks against it. */
    UP,
    /** It has refused a render as {@code BUSY} within the last 10 seconds. */
    OVERLOADED,
    /**
     * It is closed, its bundle does not load, or all recent pages have failed or had a status of
     * 500 or above. The last ends with one good page, or a minute after the last failure.
     */
    DOWN
  }

  /**
   * A renderer's state at one moment, for health checks and metrics.
   *
   * @param contexts how many contexts the pool has
   * @param running how many of them are rendering
   * @param waiting how many renders wait for one
   * @param contextsStarted how many were ever started. It grows past the pool's size with each
   *     timeout, stack overflow, burst of waiting pages and new bundle.
   * @param jit whether JavaScript is compiled to machine code; false before the first context
   */
  public record Stats(int contexts, int running, int waiting, long contextsStarted, boolean jit) {}

  private Renderer(Builder builder, Function<ContextPool, BundleSource> source) {
    this.timeout = builder.timeout;
    this.maxPageSize = builder.maxPageSize;
    this.propsWriter = builder.propsWriter;
    this.fetchHandler = builder.fetchHandler;
    this.cache =
        builder.cacheBytes == 0
            ? null
            : new PageCache(builder.cacheBytes, builder.cacheLifetime, builder.cacheStaleTime);
    this.pool =
        new ContextPool(
            new PoolSettings(
                builder.contexts,
                builder.queue,
                timeout,
                builder.environment.isEmpty() ? "{}" : PropsWriter.write(builder.environment),
                fetcher(fetchHandler, PageRequest.builder(URI.create("/")).build())));
    this.source = source.apply(pool);
    this.dev = this.source instanceof DevSources sources ? sources : null;
  }

  /** Starts from the defaults. */
  public static Builder builder() {
    return new Builder();
  }

  /**
   * Calls the app's {@code render}, and returns when the status and headers are known. In dev mode,
   * a failure gives a page of status 500 that shows it.
   *
   * @throws RenderException if there is no page
   */
  public Page render(PageRequest request) {
    long start = System.nanoTime();
    try {
      return render(source.current(), request, request.cacheKey());
    } catch (RuntimeException e) {
      boolean appsFault =
          !(e instanceof RenderException failed)
              || (failed.kind() != RenderException.Kind.BUSY
                  && failed.kind() != RenderException.Kind.CANCELLED);
      if (dev == null || !appsFault) {
        throw e;
      }
      String host =
          request.headers().getOrDefault("Host", List.of()).stream().findFirst().orElse(null);
      return dev.errorPage(e, !(e instanceof RenderException), start, host, request.nonce())
          .map(Renderer::errorPage)
          .orElseThrow(() -> e);
    }
  }

  private Page render(Bundle bundle, PageRequest request, @Nullable String cacheKey) {
    try {
      Function<Map<String, List<String>>, String> suffix =
          dev == null ? headers -> "" : dev.htmlSuffix(request.nonce());
      if (cache == null || cacheKey == null) {
        return new Page(started(submit(bundle, request, json(request), page -> {})), false, suffix);
      }
      String known = request.propsInKey() ? json(request) : null;
      PageCache.Answer answer =
          cache.get(
              PageCache.Key.of(bundle, request, cacheKey, known),
              request.secrets(),
              timeoutOf(request),
              whenEnded ->
                  submit(bundle, request, known == null ? json(request) : known, whenEnded));
      return new Page(started(answer.page()), answer.cached(), suffix);
    } catch (RenderFailure e) {
      throw new RenderException(e);
    }
  }

  private static PageBuffer started(PageBuffer page) throws RenderFailure {
    page.awaitHead();
    return page;
  }

  private PageBuffer submit(
      Bundle bundle, PageRequest request, String propsJson, Consumer<PageBuffer> whenEnded) {
    PageBuffer output =
        new PageBuffer(
            maxPageSize, whenEnded.andThen(page -> recent.record(page.status(), page.failure())));
    RenderJob job =
        new RenderJob(
            bundle,
            request.forJob(),
            request.unreadBody(),
            request.view().orElse(null),
            propsJson,
            request.visitorJson(),
            timeoutOf(request),
            fetcher(fetchHandler, request),
            output);
    if (dev != null) {
      dev.rendering(job);
    }
    pool.submit(job);
    return output;
  }

  private Duration timeoutOf(PageRequest request) {
    return Objects.requireNonNullElse(request.timeout(), timeout);
  }

  private static RenderJob.@Nullable Fetcher fetcher(
      @Nullable FetchHandler handler, PageRequest page) {
    return handler == null
        ? null
        : call -> handler.fetch(new FetchHandler.Request(call, page)).forJob();
  }

  private String json(PageRequest request) {
    Object props = request.props();
    String written = request.propsJson();
    try {
      if (props != null && propsWriter != null) {
        return ScriptJson.of(propsWriter.apply(props));
      }
      if (written != null) {
        return ScriptJson.of(written);
      }
      return props == null ? "{}" : ScriptJson.of(PropsWriter.write(props));
    } catch (PropsWriter.TooLarge e) {
      throw badProps(RenderException.Kind.TOO_LARGE, e.getMessage(), null);
    } catch (OutOfMemoryError e) {
      throw badProps(RenderException.Kind.TOO_LARGE, "The props are too large for the heap.", e);
    } catch (RuntimeException e) {
      throw badProps(RenderException.Kind.PROPS, e.getMessage(), e.getCause());
    } catch (StackOverflowError e) {
      throw badProps(
          RenderException.Kind.PROPS, "The props have a cycle, which JSON cannot hold.", null);
    }
  }

  private RenderException badProps(
      RenderException.Kind kind, @Nullable String message, @Nullable Throwable cause) {
    recent.record(500, null);
    return new RenderException(kind, message, cause);
  }

  private static Page errorPage(String html) {
    Map<String, List<String>> headers =
        Map.of(
            "content-type", List.of("text/html; charset=utf-8"),
            "cache-control", List.of("no-store"));
    return new Page(
        PageBuffer.of(500, headers, html.getBytes(StandardCharsets.UTF_8)), false, any -> "");
  }

  /**
   * The file of the bundle's {@code public} folder that belongs at a URL. No other file is ever
   * given, whatever the path.
   *
   * @param path the URL's path, percent-decoded, such as {@code /assets/client-5J2QOLAB.js}
   */
  public Optional<PublicFile> publicFile(String path) {
    return source.publicFile(path).map(PublicFile::new);
  }

  /**
   * In dev mode, the answer to a GET request below {@code /_babel-bridge/}: the browser's modules,
   * and the events that tell it of edits. Ask this before {@link #publicFile}, which gives the same
   * files to anyone, and with which pages have to poll. It is empty for other paths, and for a
   * bundle.
   *
   * @param path as for {@link #publicFile}
   * @param headers gives a request header's value by its name, or null. A request from another
   *     origin, or for a host that is not {@linkplain Builder#allowHost allowed}, gets the status
   *     403.
   */
  public Optional<DevResponse> devResponse(
      String path, Function<String, @Nullable String> headers) {
    return dev == null
        ? Optional.empty()
        : dev.routes().answer(path, headers).map(DevResponse::new);
  }

  /**
   * Whether a path is that of a script, style sheet or source map under {@code /assets/}. If there
   * is no {@link #publicFile} for it, answer with 404 and not with a page, which a browser or a CDN
   * would take for the file.
   *
   * @param path as for {@link #publicFile}
   */
  public boolean isAssetPath(String path) {
    return ASSET.matcher(path).matches();
  }

  /**
   * The scripts and styles of the bundle that a render would now use. It runs no JavaScript, and
   * gives the same object while the bundle is the same.
   *
   * @throws BundleException in dev mode, if the settings are wrong. It waits for no build there.
   */
  public Assets assets() {
    Manifest manifest = dev == null ? source.current().manifest() : dev.manifest();
    return assets.updateAndGet(
        known -> known != null && known.isOf(manifest) ? known : new Assets(manifest));
  }

  /**
   * The {@linkplain Bundler.Builder#baseUrl URL} at which pages expect the public files, ending in
   * a slash. The paths that {@link #publicFile} takes are without it.
   */
  public String baseUrl() {
    return source.baseUrl();
  }

  /**
   * Whether a render that starts now would not have to wait for the bundle to load. If it would,
   * loading begins in the background. A host that can leave a page to the browser asks this first.
   * It is false while the bundle fails to load, which is logged once, and after {@link #close}. In
   * dev mode it waits for the build, and is true if that fails, since {@link #render} shows why.
   */
  public boolean ready() {
    Bundle bundle;
    try {
      bundle = source.current();
    } catch (RuntimeException failedBuild) {
      return true;
    }
    return pool.ready(bundle);
  }

  /**
   * Starts the contexts that the pool keeps and loads the bundle into them, so that no request
   * waits for that.
   *
   * @throws RenderException if the server entry does not load, or has no {@code render}
   * @throws BundleException in dev mode, if the sources do not build
   */
  public void warmUp() {
    try {
      if (dev == null) {
        pool.prepare(source.current());
      } else {
        pool.prepareOne(source.current());
      }
    } catch (RenderFailure e) {
      throw new RenderException(e);
    }
  }

  /**
   * Like {@link #warmUp()}, and then renders some typical pages in turn: each at least once, and
   * again until the time is up. That gives the JIT its work before traffic comes. The page cache is
   * not used.
   *
   * @throws RenderException if one of the pages fails
   */
  public void warmUp(List<PageRequest> pages, Duration time) {
    warmUp();
    long start = System.nanoTime();
    do {
      pages.forEach(page -> render(source.current(), page, null).html());
    } while (!pages.isEmpty() && Duration.ofNanos(System.nanoTime() - start).compareTo(time) < 0);
  }

  /** Empties the page cache, as when the data behind the pages has changed. */
  public void clearPageCache() {
    if (cache != null) {
      cache.clear();
    }
  }

  /** The state of the pool now. */
  public Stats stats() {
    ContextPool.Load load = pool.load();
    return new Stats(load.contexts(), load.running(), load.waiting(), load.started(), load.jit());
  }

  /** For a health check. It goes by the recent renders, and starts none. */
  public Health health() {
    if (pool.isBroken() || recent.failing()) {
      return Health.DOWN;
    }
    return recent.overloaded() ? Health.OVERLOADED : Health.UP;
  }

  /** Cancels the renders that are running, and frees all threads and memory. */
  @Override
  public void close() {
    try (source) {
      pool.close();
    }
  }

  static Duration positive(Duration time, String what) {
    require(!time.isNegative() && !time.isZero(), "The " + what + " must be positive, not " + time);
    return time;
  }

  private static void require(boolean condition, String message) {
    if (!condition) {
      throw new IllegalArgumentException(message);
    }
  }

  /** Collects the settings of a {@link Renderer}. Not thread-safe. */
  public static final class Builder {
    private @Nullable Function<ContextPool, BundleSource> source;
    private final Set<String> hosts = new HashSet<>();
    private int contexts;
    private int queue = 256;
    private Duration timeout = Duration.ofSeconds(30);
    private int maxPageSize = 64 << 20;
    private Map<String, String> environment = Map.of();
    private @Nullable Function<Object, String> propsWriter;
    private @Nullable FetchHandler fetchHandler;
    private long cacheBytes;
    private Duration cacheLifetime = Duration.ZERO;
    private Duration cacheStaleTime = Duration.ZERO;

    private Builder() {}

    /**
     * Renders the bundle in a folder. When the folder gets a new bundle, the renderer loads it in
     * the background and then goes over to it.
     */
    public Builder bundle(Path folder) {
      Path absolute = folder.toAbsolutePath().normalize();
      this.source = pool -> new WatchedFolder(absolute, pool);
      return this;
    }

    /** Renders the bundle that the Maven goal {@code bundle} put into the application's jar. */
    public Builder bundleOnClassPath() {
      ClassLoader loader = Thread.currentThread().getContextClassLoader();
      return bundleOnClassPath(
          "babel-bridge", loader == null ? Renderer.class.getClassLoader() : loader);
    }

    /** Renders the bundle in a folder on the class path. */
    public Builder bundleOnClassPath(String folder, ClassLoader loader) {
      BundleFiles files = new BundleFiles.ClassPath(loader, folder.replaceAll("^/+|/+$", ""));
      this.source =
          pool -> {
            Bundle bundle = new Bundle(files);
            return () -> bundle;
          };
      return this;
    }

    /**
     * Turns dev mode on: renders an app's sources, and brings each edit to the open pages. A failed
     * build or render becomes a page that shows the code, so this is for development only. Fast
     * Refresh needs a {@linkplain Bundler.Builder#development development} bundler. Nothing is
     * written to the bundler's folder. Closing the renderer closes the bundler.
     */
    public Builder sources(Bundler bundler) {
      this.source = pool -> bundler.startDevMode(pool, new RequestGuard(Set.copyOf(hosts)));
      return this;
    }

    /**
     * Lets dev mode answer requests whose {@code Host} header has this name. It always answers to
     * {@code localhost}, its subdomains and IP addresses.
     */
    public Builder allowHost(String name) {
      hosts.add(name.toLowerCase(Locale.ROOT));
      return this;
    }

    /**
     * A hard limit on the contexts, and so on the pages that render at once. By default the pool
     * keeps one context per core, and grows as far as the heap allows while pages wait for {@code
     * fetch} or a timer.
     */
    public Builder contexts(int count) {
      require(count > 0, "The number of contexts must be positive, not " + count);
      this.contexts = count;
      return this;
    }

    /** How many renders may wait for a context: 256 by default. One more is refused at once. */
    public Builder queue(int length) {
      require(length >= 0, "The queue's length must not be negative, but is " + length);
      this.queue = length;
      return this;
    }

    /**
     * How long a render may take, to the end of its body: 30 seconds by default. Before that, it
     * may wait as long for a context, and is then {@code BUSY}. Loading the bundle counts towards
     * neither.
     */
    public Builder timeout(Duration timeout) {
      this.timeout = positive(timeout, "timeout");
      return this;
    }

    /** The largest body of a page, in bytes: 64 MiB by default. */
    public Builder maxPageSize(int bytes) {
      require(bytes > 0, "The largest page size must be positive, not " + bytes);
      this.maxPageSize = bytes;
      return this;
    }

    /** {@code process.env} for the server's code at run time. By default it is empty. */
    public Builder environment(Map<String, String> variables) {
      this.environment = Map.copyOf(variables);
      return this;
    }

    /**
     * Writes props as JSON in place of the built-in Jackson mapper, so that they look like the
     * application's other JSON. The text is still made safe for a script element.
     */
    public Builder propsWriter(Function<Object, String> writer) {
      this.propsWriter = Objects.requireNonNull(writer);
      return this;
    }

    /** Answers the app's calls of {@code fetch}. Without a handler they reject. */
    public Builder fetch(FetchHandler handler) {
      this.fetchHandler = Objects.requireNonNull(handler);
      return this;
    }

    /**
     * Keeps the pages of requests that have a {@linkplain PageRequest.Builder#cacheKey cache key}.
     * Never kept are an error, a page that sets a cookie, and one whose {@code Cache-Control} says
     * {@code private} or {@code no-store}. Requests that come while their page renders wait for
     * that render. By default there is no cache.
     *
     * @param maxBytes the memory that the cache may take
     * @param lifetime how long a page is kept at most
     */
    public Builder pageCache(long maxBytes, Duration lifetime) {
      require(maxBytes > 0, "The page cache's size must be positive, not " + maxBytes);
      this.cacheLifetime = positive(lifetime, "page cache's lifetime");
      this.cacheBytes = maxBytes;
      return this;
    }

    /**
     * Lets the {@linkplain #pageCache page cache} serve a page for some time past its lifetime. The
     * first request that gets the old page starts the render of its successor, and none waits for
     * that. By default an expired page is never served.
     */
    public Builder staleWhileRevalidate(Duration time) {
      require(!time.isNegative(), "The time for stale pages must not be negative, but is " + time);
      this.cacheStaleTime = time;
      return this;
    }

    /**
     * A renderer with the settings so far. It reads the bundle, and starts no JavaScript yet.
     *
     * @throws RenderException if the bundle is missing or of an unknown format
     */
    public Renderer build() {
      if (source == null) {
        throw new IllegalStateException("Name a bundle or the sources to render");
      }
      try {
        return new Renderer(this, source);
      } catch (UnusableBundle e) {
        throw new RenderException(RenderException.Kind.BUNDLE, e.getMessage(), e.getCause());
      }
    }
  }
}
