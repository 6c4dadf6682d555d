package dev.babelbridge.server;

import dev.babelbridge.Babel;
import dev.babelbridge.server.compile.CompileQueue;
import dev.babelbridge.server.compile.Compiler;
import dev.babelbridge.server.compile.Limits;
import dev.babelbridge.server.compile.Metrics;
import dev.babelbridge.server.compile.WarmUp;
import dev.babelbridge.server.files.Roots;
import dev.babelbridge.server.http.HttpListener;
import dev.babelbridge.server.media.MediaUrls;
import dev.babelbridge.server.routes.Dispatcher;
import dev.babelbridge.server.routes.Routes;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CountDownLatch;
import org.slf4j.LoggerFactory;

/**
 * Babel as an HTTP service, for callers that are not trusted. It describes its routes at {@code
 * /openapi.json}.
 *
 * <pre>{@code
 * try (BabelServer server = BabelServer.builder().root(project).port(8080).start()) {
 *   server.join();
 * }
 * }</pre>
 *
 * <p>It installs no shutdown hook: to finish the requests in flight on SIGTERM, call {@link #close}
 * from one. It logs through SLF4J.
 */
public final class BabelServer implements AutoCloseable {
  private final Babel babel;
  private final WarmUp warmUp;
  private final Routes routes;
  private final HttpListener listener;
  private final CountDownLatch closed = new CountDownLatch(1);

  private BabelServer(Babel babel, WarmUp warmUp, Routes routes, HttpListener listener) {
    this.babel = babel;
    this.warmUp = warmUp;
    this.routes = routes;
    this.listener = listener;
  }

  /** Starts from the defaults. */
  public static Builder builder() {
    return new Builder();
  }

  /** The port that it listens on. */
  public int port() {
    return uri().getPort();
  }

  /** Where it listens, such as {@code http://127.0.0.1:8080/}. */
  public URI uri() {
    return listener.uri();
  }

  List<Routes.Route> routes() {
    return routes.table();
  }

  /** Returns once {@link #close} has finished. */
  public void join() throws InterruptedException {
    closed.await();
  }

  /** Takes no more requests, finishes those in flight, and frees all threads and memory. */
  @Override
  public synchronized void close() {
    if (closed.getCount() == 0) {
      return;
    }
    try (babel;
        warmUp) {
      listener.close();
    } finally {
      closed.countDown();
    }
  }

  /** Collects the settings of a {@link BabelServer}. Not thread-safe. */
  public static final class Builder {
    /** A short deadline for requests must not keep the project's plugins from ever loading. */
    private static final Duration WARM_UP_TIME = Duration.ofMinutes(2);

    /** For hits, media and health checks, which a full queue must not hold up. */
    private static final int SPARE_THREADS = 200;

    /** For a context to start and an answer to be sent, beyond waiting and compiling. */
    private static final Duration LEEWAY = Duration.ofSeconds(30);

    private final Babel.Builder babel = Babel.builder().timeout(WARM_UP_TIME).maxNesting(500);
    private final Babel.Builder cacheLocator = Babel.builder();
    private final List<Path> allowed = new ArrayList<>();
    private final HttpListener.Builder listener = HttpListener.builder();
    private Path root = Path.of("");
    private long maxBody = 1L << 20;
    private Duration timeout = Duration.ofSeconds(60);
    private int queue = 128;

    private Builder() {}

    /**
     * The project's folder: Babel's {@code cwd}, and the bound of what a request may read. The
     * default is the JVM's working directory.
     */
    public Builder root(Path folder) {
      this.root = Objects.requireNonNull(folder);
      return this;
    }

    /** The address to listen on: 127.0.0.1 by default. */
    public Builder host(String address) {
      listener.host(address);
      return this;
    }

    /** The port to listen on: 8080 by default. With 0, the system picks a free one. */
    public Builder port(int port) {
      listener.port(port);
      return this;
    }

    /**
     * Adds a folder outside the root from which source and media may be read. A relative path
     * resolves against the JVM's working directory.
     */
    public Builder allow(Path folder) {
      allowed.add(folder.toAbsolutePath().normalize());
      return this;
    }

    /**
     * Adds a name that a request's Host header may have, beside those of loopback. The header is
     * checked when the server listens on loopback, or when a name was added.
     */
    public Builder allowHost(String name) {
      listener.allowHost(name);
      return this;
    }

    /** The largest request body or source file, in bytes: 1 MiB by default. Beyond it: 413. */
    public Builder maxBody(long bytes) {
      require(
          bytes > 0 && bytes <= 1L << 30,
          "The largest body must be from 1 byte to 1 GiB, not " + bytes);
      this.maxBody = bytes;
      return this;
    }

    /**
     * How long a request may compile, and how long it may wait in the queue before that: 60 seconds
     * by default. Beyond it: 504.
     */
    public Builder timeout(Duration timeout) {
      require(
          timeout.compareTo(Duration.ofMillis(1)) >= 0 && timeout.toHours() < 24,
          "The timeout must be at least 1 ms and under a day, not " + timeout);
      this.timeout = timeout;
      return this;
    }

    /** How many requests may wait for a free thread: 128 by default. Beyond it: 429. */
    public Builder queue(int requests) {
      require(requests >= 0, "The queue's length must not be negative, but is " + requests);
      this.queue = requests;
      return this;
    }

    /**
     * How deep brackets, JSX elements or prefix operators may nest: 500 by default. Beyond it: 422.
     */
    public Builder maxNesting(int depth) {
      babel.maxNesting(depth);
      return this;
    }

    /** See {@link Babel.Builder#threads}. */
    public Builder threads(int count) {
      babel.threads(count);
      return this;
    }

    /** See {@link Babel.Builder#cacheDir}. Replicas may share the folder. */
    public Builder cacheDir(Path folder) {
      babel.cacheDir(folder);
      cacheLocator.cacheDir(folder);
      return this;
    }

    /**
     * See {@link Babel.Builder#remoteCache}. Replicas that share it also serve each other's media,
     * with no folder in common.
     */
    public Builder remoteCache(URI url) {
      babel.remoteCache(url);
      return this;
    }

    /** See {@link Babel.Builder#remoteCacheReadOnly}. */
    public Builder remoteCacheReadOnly(boolean readOnly) {
      babel.remoteCacheReadOnly(readOnly);
      return this;
    }

    /** See {@link Babel.Builder#remoteCacheExpiry}. */
    public Builder remoteCacheExpiry(Duration expiry) {
      babel.remoteCacheExpiry(expiry);
      return this;
    }

    /**
     * Compiles on every request, and uses no remote cache. Where media is served is still noted in
     * the cache folder, so that it can be served after a restart.
     */
    public Builder noCache() {
      babel.noCache();
      return this;
    }

    /** See {@link Babel.Builder#babelVersion}. */
    public Builder babelVersion(int major) {
      babel.babelVersion(major);
      return this;
    }

    /** See {@link Babel.Builder#environment}. */
    public Builder environment(Map<String, String> variables) {
      babel.environment(variables);
      return this;
    }

    /**
     * Starts listening, and returns. Babel warms up in the background, until {@code /readyz}
     * answers 200.
     *
     * @throws IllegalArgumentException if the root or an allowed folder is not a folder
     * @throws java.io.UncheckedIOException if it cannot listen, as when the port is taken
     */
    public BabelServer start() {
      Roots roots = new Roots(root, allowed);
      Limits limits = new Limits(maxBody, timeout, queue);
      Path cacheDir;
      try (Babel locator = cacheLocator.cwd(roots.home()).build()) {
        cacheDir = locator.cacheDir().orElseThrow();
      }
      Babel engine = babel.cwd(roots.home()).confineTo(roots.all()).maxSourceSize(maxBody).build();
      WarmUp warmUp = new WarmUp(engine, roots);
      try {
        engine
            .remoteCache()
            .ifPresent(
                remote -> remote.onWarning(LoggerFactory.getLogger(BabelServer.class)::warn));
        MediaUrls media = new MediaUrls(cacheDir, roots, engine.remoteCache().orElse(null));
        CompileQueue turns = new CompileQueue(engine.threads(), limits);
        Metrics metrics = new Metrics(turns, warmUp);
        Compiler compiler = new Compiler(engine, roots, limits, turns, media, metrics);
        Routes routes = new Routes(compiler, media, roots, limits, warmUp, metrics);
        // Each request in the queue holds a thread.
        HttpListener listening =
            listener
                .threads(turns.capacity() + SPARE_THREADS)
                .grace(timeout.multipliedBy(2).plus(LEEWAY))
                .startChecking(new Dispatcher(routes, metrics));
        warmUp.start();
        return new BabelServer(engine, warmUp, routes, listening);
      } catch (RuntimeException e) {
        engine.close();
        throw e;
      }
    }

    private static void require(boolean condition, String message) {
      if (!condition) {
        throw new IllegalArgumentException(message);
      }
    }
  }
}
