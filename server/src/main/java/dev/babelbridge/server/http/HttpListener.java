package dev.babelbridge.server.http;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetSocketAddress;
import java.net.URI;
import java.net.UnknownHostException;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.eclipse.jetty.http.HttpStatus;
import org.eclipse.jetty.http.UriCompliance;
import org.eclipse.jetty.server.Handler;
import org.eclipse.jetty.server.HttpConfiguration;
import org.eclipse.jetty.server.HttpConnectionFactory;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.server.Server;
import org.eclipse.jetty.server.ServerConnector;
import org.eclipse.jetty.server.handler.ErrorHandler;
import org.eclipse.jetty.server.handler.GracefulHandler;
import org.eclipse.jetty.util.Callback;
import org.eclipse.jetty.util.component.LifeCycle;
import org.eclipse.jetty.util.thread.QueuedThreadPool;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A socket with Jetty behind it, which checks the Host header, compresses and stops gracefully. */
public final class HttpListener implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger("dev.babelbridge.server.BabelServer");
  private static final int BACKLOG = 1024;

  private final GracefulHandler inFlight = new GracefulHandler();
  private final Duration grace;
  private final Server jetty;
  private final URI uri;

  /**
   * Answers requests for which the Host check has yet to be made, so that it can count refusals.
   */
  public interface CheckingHandler {
    /** Blocks until the response is sent. {@code hostCheck} throws an {@link HttpError}. */
    void handle(Exchange http, Runnable hostCheck);
  }

  private HttpListener(Builder settings, InetSocketAddress address, Request.Handler handler) {
    this.grace = settings.grace;
    QueuedThreadPool threads = new QueuedThreadPool(settings.threads);
    threads.setName("babel-bridge-http");
    this.jetty = new Server(threads);
    ServerConnector connector = open(jetty, address);
    jetty.addConnector(connector);
    jetty.setErrorHandler(HttpListener::answerForJetty);
    inFlight.setHandler(
        new Gzip(
            new Handler.Abstract() {
              @Override
              public boolean handle(Request request, Response response, Callback callback)
                  throws Exception {
                return handler.handle(request, response, callback);
              }
            }));
    jetty.setHandler(inFlight);
    LifeCycle.start(jetty);
    String host = address.getHostString();
    String name = host.contains(":") ? "[" + host + "]" : host;
    this.uri = URI.create("http://" + name + ":" + connector.getLocalPort() + "/");
  }

  /** Starts from 127.0.0.1:8080. */
  public static Builder builder() {
    return new Builder();
  }

  /** Where it listens, such as {@code http://127.0.0.1:8080/}. */
  public URI uri() {
    return uri;
  }

  private static ServerConnector open(Server server, InetSocketAddress address) {
    HttpConfiguration http = new HttpConfiguration();
    http.setSendServerVersion(false);
    // A file may have any character in its name, and handlers read the raw path for themselves.
    http.setUriCompliance(UriCompliance.UNSAFE);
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
    int status = response.getStatus();
    Object detail =
        HttpStatus.isClientError(status) ? request.getAttribute(ErrorHandler.ERROR_MESSAGE) : null;
    String message = Objects.toString(detail, HttpStatus.getMessage(status));
    if (status == HttpStatus.SERVICE_UNAVAILABLE_503) {
      message = "The server is shutting down";
      response.getHeaders().put("Retry-After", "1").put("Connection", "close");
    }
    response.getHeaders().put("Content-Type", Exchange.JSON).put("Cache-Control", "no-store");
    response.write(true, ByteBuffer.wrap(new HttpError(status, message).json()), callback);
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
      LifeCycle.stop(jetty);
    }
  }

  /**
   * Collects the settings of an {@link HttpListener}. A wrong one is an {@link
   * IllegalArgumentException}.
   */
  public static final class Builder {
    private final List<String> allowedHosts = new ArrayList<>();
    private String host = "127.0.0.1";
    private int port = 8080;
    private int threads = 200;
    private Duration grace = Duration.ofSeconds(30);

    private Builder() {}

    /** The address to listen on. */
    public Builder host(String address) {
      if (address.isBlank()) {
        throw new IllegalArgumentException("The host must not be empty");
      }
      this.host = address;
      return this;
    }

    /** The port to listen on. With 0, the system picks a free one. */
    public Builder port(int port) {
      if (port < 0 || port > 65535) {
        throw new IllegalArgumentException("The port must be from 0 to 65535, not " + port);
      }
      this.port = port;
      return this;
    }

    /** Adds a name that the Host header may have, beside those of loopback. */
    public Builder allowHost(String name) {
      allowedHosts.add(AllowedHosts.hostName(name));
      return this;
    }

    /** How many threads may handle requests: 200 by default. */
    public Builder threads(int count) {
      this.threads = count;
      return this;
    }

    /** How long closing waits for the requests in flight: 30 seconds by default. */
    public Builder grace(Duration grace) {
      this.grace = grace;
      return this;
    }

    /**
     * Starts listening. The handler may block, and gets no request for another host.
     *
     * @throws UncheckedIOException if it cannot listen, as when the port is taken
     */
    public HttpListener start(Request.Handler handler) {
      InetSocketAddress address = address();
      AllowedHosts hosts = hosts(address);
      return new HttpListener(
          this,
          address,
          (request, response, callback) -> {
            Exchange http = new Exchange(request, response);
            try {
              hosts.check(http);
            } catch (HttpError refusal) {
              http.send(refusal);
              callback.succeeded();
              return true;
            }
            return handler.handle(request, response, callback);
          });
    }

    /** Like {@link #start}, for a handler that answers and counts refused hosts itself. */
    public HttpListener startChecking(CheckingHandler handler) {
      InetSocketAddress address = address();
      AllowedHosts hosts = hosts(address);
      return new HttpListener(
          this,
          address,
          (request, response, callback) -> {
            Exchange http = new Exchange(request, response);
            handler.handle(http, () -> hosts.check(http));
            http.complete(callback);
            return true;
          });
    }

    private AllowedHosts hosts(InetSocketAddress address) {
      return new AllowedHosts(host, address.getAddress().isLoopbackAddress(), allowedHosts);
    }

    private InetSocketAddress address() {
      InetSocketAddress address = new InetSocketAddress(host, port);
      if (address.isUnresolved()) {
        throw cannotListen(address, new UnknownHostException("no such host"));
      }
      return address;
    }
  }
}
