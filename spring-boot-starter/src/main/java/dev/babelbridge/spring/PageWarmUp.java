package dev.babelbridge.spring;

import dev.babelbridge.inertia.Inertia;
import dev.babelbridge.ssr.Renderer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse.BodyHandlers;
import java.time.Duration;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.springframework.beans.factory.SmartInitializingSingleton;
import org.springframework.boot.ApplicationArguments;
import org.springframework.boot.ApplicationRunner;
import org.springframework.core.env.Environment;
import org.springframework.web.util.UriComponentsBuilder;

/**
 * Loads the bundle, and requests some pages before the application reports that it is ready. They
 * go through the server, since only the controllers know the props.
 *
 * <p>An app with its own {@code render} has no page without the bundle, so that loads before the
 * port opens. Inertia's pages work in the browser meanwhile, so theirs loads afterwards.
 */
final class PageWarmUp implements SmartInitializingSingleton, ApplicationRunner {
  private static final Log LOG = LogFactory.getLog(PageWarmUp.class);

  private final Renderer renderer;
  private final Inertia inertia;
  private final BabelBridgeProperties properties;
  private final Environment environment;
  private final DevMode dev;

  PageWarmUp(
      Renderer renderer,
      Inertia inertia,
      BabelBridgeProperties properties,
      Environment environment,
      DevMode dev) {
    this.renderer = renderer;
    this.inertia = inertia;
    this.properties = properties;
    this.environment = environment;
    this.dev = dev;
  }

  @Override
  public void afterSingletonsInstantiated() {
    // Dev mode loads the app in the background, and no request is to wait for that.
    if (!dev.isOn() && inertia.pages().isEmpty()) {
      load();
    }
  }

  private void load() {
    renderer.warmUp();
    LOG.info("Pages render " + (renderer.stats().jit() ? "with" : "without") + " the JIT");
  }

  @Override
  public void run(ApplicationArguments arguments) throws InterruptedException {
    Integer port = environment.getProperty("local.server.port", Integer.class);
    if (port == null || dev.isOn()) {
      return;
    }
    try {
      if (properties.ssr().enabled() && !inertia.pages().isEmpty()) {
        load();
      }
    } catch (RuntimeException e) {
      LOG.error("The app does not load on the server, so the browser has to render it", e);
      return;
    }
    if (!properties.warmUp().paths().isEmpty()) {
      requestPages(port);
    }
  }

  private void requestPages(int port) throws InterruptedException {
    long start = System.nanoTime();
    try {
      HttpClient client =
          HttpClient.newBuilder()
              .version(HttpClient.Version.HTTP_1_1)
              .proxy(HttpClient.Builder.NO_PROXY)
              .build();
      String base = base(port);
      int pages = 0;
      do {
        for (String path : properties.warmUp().paths()) {
          request(client, base + (path.startsWith("/") ? "" : "/") + path);
          pages++;
        }
      } while (since(start).compareTo(properties.warmUp().time()) < 0);
      LOG.info("Warmed up with " + pages + " pages in " + since(start).toMillis() + " ms");
    } catch (IOException | URISyntaxException e) {
      LOG.warn("The warm-up ended early: " + e.getMessage());
    }
  }

  private void request(HttpClient client, String url)
      throws IOException, InterruptedException, URISyntaxException {
    HttpRequest request =
        HttpRequest.newBuilder(new URI(url))
            .header("Accept", "text/html")
            .timeout(properties.timeout().multipliedBy(2))
            .build();
    int status = client.send(request, BodyHandlers.discarding()).statusCode();
    if (status != 200) {
      throw new IOException(url + " answered " + status);
    }
  }

  private String base(int port) throws IOException {
    InetAddress bound = InetAddress.getByName(environment.getProperty("server.address"));
    InetAddress address = bound.isAnyLocalAddress() ? InetAddress.getLoopbackAddress() : bound;
    String host = address.getHostAddress();
    return UriComponentsBuilder.fromUriString(
            "http://" + (host.contains(":") ? "[" + host + "]" : host))
        .port(port)
        .path(environment.getProperty("server.servlet.context-path", "").replaceAll("/$", ""))
        .toUriString();
  }

  private static Duration since(long start) {
    return Duration.ofNanos(System.nanoTime() - start);
  }
}
