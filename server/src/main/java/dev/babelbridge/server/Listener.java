package dev.babelbridge.server;

import io.javalin.Javalin;
import io.javalin.compression.CompressionStrategy;
import io.javalin.config.JavalinConfig;
import io.javalin.http.HttpStatus;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetSocketAddress;
import java.net.URI;
import java.net.UnknownHostException;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.Objects;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.eclipse.jetty.http.UriCompliance;
import org.eclipse.jetty.server.Connector;
import org.eclipse.jetty.server.HttpConfiguration;
import org.eclipse.jetty.server.HttpConnectionFactory;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.server.Server;
import org.eclipse.jetty.server.ServerConnector;
import org.eclipse.jetty.server.handler.ErrorHandler;
import org.eclipse.jetty.server.handler.GracefulHandler;
import org.eclipse.jetty.util.Callback;
import org.eclipse.jetty.util.thread.QueuedThreadPool;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The socket, and the Javalin and Jetty behind it. */
final class Listener implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(BabelServer.class);

  /** For hits, media and health checks, which a full queue must not hold up. */
  private static final int SPARE_THREADS = 200;

  private static final int BACKLOG = 1024;

  /** For a context to start and an answer to be sent, beyond waiting and compiling. */
  private static final Duration LEEWAY = Duration.ofSeconds(30);

  private final GracefulHandler inFlight = new GracefulHandler();
  private final Routes routes;
  private final Duration grace;
  private final Javalin javalin;
  private final URI uri;

  /** Starts listening. Each request that is {@code admitted} to the queue holds a thread. */
  Listener(InetSocketAddress address, Routes routes, Limits limits, int admitted) {
    this.routes = routes;
    this.grace = limits.timeout().multipliedBy(2).plus(LEEWAY);
    this.javalin =
        Javalin.start(
            config -> {
              configure(config, admitted + SPARE_THREADS);
              config.jetty.addConnector((server, http) -> open(server, http, address));
              routes.addTo(config.routes);
            });
    String host = address.getHostString();
    this.uri =
        URI.create(
            "http://"
                + (host.contains(":") ? "[" + host + "]" : host)
                + ":"
                + javalin.port()
                + "/");
  }

  static InetSocketAddress resolve(String host, int port) {
    InetSocketAddress address = new InetSocketAddress(host, port);
    if (address.isUnresolved()) {
      throw cannotListen(address, new UnknownHostException("no such host"));
    }
    return address;
  }

  URI uri() {
    return uri;
  }

  Routes routes() {
    return routes;
  }

  private void configure(JavalinConfig config, int maxThreads) {
    config.startup.showJavalinBanner = false;
    config.startup.showOldJavalinVersionWarning = false;
    config.startup.startupWatcherEnabled = false;
    config.http.compressionStrategy = CompressionStrategy.NONE;
    config.http.prefer405over404 = false;
    config.router.ignoreTrailingSlashes = false;
    QueuedThreadPool threads = new QueuedThreadPool(maxThreads);
    threads.setName("babel-bridge-http");
    config.jetty.threadPool = threads;
    config.jetty.modifyServer(
        server -> {
          server.insertHandler(inFlight);
          server.setErrorHandler(Listener::answerForJetty);
        });
    // A file may have any character in its name, and the routes read the raw path for themselves.
    config.jetty.modifyHttpConfiguration(http -> http.setUriCompliance(UriCompliance.UNSAFE));
    config.jetty.modifyServletContextHandler(
        context -> context.getServletHandler().setDecodeAmbiguousURIs(true));
  }

  /** Binds at once: Javalin would log a failure, and call each one a port in use. */
  private static Connector open(Server server, HttpConfiguration http, InetSocketAddress address) {
    ServerConnector connector = new ServerConnector(server, new HttpConnectionFactory(http));
    connector.setHost(address.getAddress().getHostAddress());
    connector.setPort(address.getPort());
    connector.setAcceptQueueSize(BACKLOG);
    try {
      connector.open();
      return connector;
    } catch (IOException e) {
      throw cannotListen(address, e.getCause() instanceof IOException cause ? cause : e);
    }
  }

  private static UncheckedIOException cannotListen(InetSocketAddress address, IOException cause) {
    String where = address.getHostString() + ":" + address.getPort();
    return new UncheckedIOException("Cannot listen on " + where + ": " + cause.getMessage(), cause);
  }

  /** Gives the refusals that never reach a route the same form as those that do. */
  private static boolean answerForJetty(Request request, Response response, Callback callback) {
    HttpStatus status = HttpStatus.forStatus(response.getStatus());
    Object detail =
        status.isClientError() ? request.getAttribute(ErrorHandler.ERROR_MESSAGE) : null;
    String message = Objects.toString(detail, status.getMessage());
    if (status == HttpStatus.SERVICE_UNAVAILABLE) {
      message = "The server is shutting down";
      response.getHeaders().put("Retry-After", "1").put("Connection", "close");
    }
    response.getHeaders().put("Content-Type", Answers.JSON).put("Cache-Control", "no-store");
    response.write(true, ByteBuffer.wrap(new Rejection(status, message).json()), callback);
    return true;
  }

  /** Answers new requests with 503 until those in flight are done, and then stops. */
  @Override
  public void close() {
    try {
      inFlight.shutdown().get(grace.toMillis(), TimeUnit.MILLISECONDS);
    } catch (ExecutionException | TimeoutException e) {
      LOG.warn("Stopping with {} requests unfinished", inFlight.getCurrentRequestCount());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } finally {
      javalin.stop();
    }
  }
}
