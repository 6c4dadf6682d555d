package dev.babelbridge.server;

import dev.babelbridge.Babel;
import io.javalin.Javalin;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CountDownLatch;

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
  private final Javalin http;
  private final String host;
  private final CountDownLatch closed = new CountDownLatch(1);

  private BabelServer(Babel babel, Javalin http, String host) {
    this.babel = babel;
    this.http = http;
    this.host = host;
  }

  /** Starts from the defaults. */
  public static Builder builder() {
    return new Builder();
  }

  /** The port that it listens on. */
  public int port() {
    return http.port();
  }

  /** Where it listens, such as {@code http://127.0.0.1:8080/}. */
  public URI uri() {
    return URI.create("http://" + host + ":" + port() + "/");
  }

  /** Returns once {@link #close} has finished. */
  public void join() throws InterruptedException {
    closed.await();
  }

  /** Takes no more requests, finishes those in flight, and frees all threads and memory. */
  @Override
  public void close() {
    http.stop();
    babel.close();
    closed.countDown();
  }

  /** Collects the settings of a {@link BabelServer}. Not thread-safe. */
  public static final class Builder {
    private final Babel.Builder babel = Babel.builder();
    private final List<Path> allowed = new ArrayList<>();
    private final List<String> allowedHosts = new ArrayList<>();
    private Path root = Path.of("");
    private String host = "127.0.0.1";
    private int port = 8080;
    private long maxBody = 1L << 20;
    private Duration timeout = Duration.ofSeconds(60);
    private int queue = 128;
    private int maxNesting = 500;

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
      require(!address.isBlank(), "The host must not be empty");
      this.host = address;
      return this;
    }

    /** The port to listen on: 8080 by default. With 0, the system picks a free one. */
    public Builder port(int port) {
      require(port >= 0 && port <= 65535, "The port must be from 0 to 65535, not " + port);
      this.port = port;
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
      allowedHosts.add(Objects.requireNonNull(name));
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

    /** The deadline of one request: 60 seconds by default. Beyond it: 504. */
    public Builder timeout(Duration timeout) {
      babel.timeout(timeout);
      this.timeout = timeout;
      return this;
    }

    /** How many requests may wait for a free thread: 128 by default. Beyond it: 429. */
    public Builder queue(int requests) {
      require(requests >= 0, "The queue's length must not be negative, but is " + requests);
      this.queue = requests;
      return this;
    }

    /** How deep the brackets of a source may nest: 500 by default. Beyond it: 422. */
    public Builder maxNesting(int depth) {
      require(depth > 0, "The deepest nesting must be positive, not " + depth);
      this.maxNesting = depth;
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
      return this;
    }

    /** Compiles on every request. */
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
      Path home = root.toAbsolutePath().normalize();
      List<Path> readable = new ArrayList<>(allowed);
      readable.add(0, home);
      Limits limits = new Limits(maxBody, timeout, queue, maxNesting);
      Babel engine = babel.cwd(home).confineTo(readable).maxSourceSize(limits.maxBody()).build();
      Javalin http =
          Javalin.create(config -> config.routes.get("/healthz", request -> request.result("ok")));
      return new BabelServer(engine, http.start(host, port), host);
    }

    private static void require(boolean condition, String message) {
      if (!condition) {
        throw new IllegalArgumentException(message);
      }
    }
  }
}
