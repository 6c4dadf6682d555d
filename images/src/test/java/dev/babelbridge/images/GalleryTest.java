package dev.babelbridge.images;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpServer;
import dev.babelbridge.Babel;
import dev.babelbridge.build.Build;
import dev.babelbridge.testing.Chromium;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.chrome.ChromeDriver;

/** The example's {@code <picture>}, in Chromium. */
class GalleryTest {
  private static final Map<String, String> TYPES =
      Map.of("html", "text/html", "js", "text/javascript", "svg", "image/svg+xml");

  private final List<String> requested = new CopyOnWriteArrayList<>();

  @Test
  void aNarrowWindowFetchesOnlyTheSmallCopy(@TempDir Path site, @TempDir Path profile)
      throws Exception {
    build(site);
    HttpServer server = serve(site);
    ChromeDriver browser = null;
    try {
      browser = Chromium.start(profile);
      String page = "http://127.0.0.1:" + server.getAddress().getPort() + "/index.html";
      assertThat(dawnsFetched(browser, page, 1))
          .singleElement()
          .asString()
          .matches("/lib/media/dawn-320w-\\w{8}\\.jpg\\.webp");
      assertThat(browser.executeScript("return firstBackground").toString())
          .startsWith("url(\"data:image/png;base64,");
      assertThat(Chromium.layoutShift(browser)).isZero();
      assertThat(dawnsFetched(browser, page, 3)).singleElement().asString().contains("dawn-900w");
    } finally {
      server.stop(0);
      if (browser != null) {
        browser.quit();
      }
    }
  }

  /** Loads the page in a window of 340 CSS pixels, and notes the placeholder on the way. */
  private List<String> dawnsFetched(ChromeDriver browser, String page, int density) {
    requested.clear();
    browser.executeCdpCommand(
        "Emulation.setDeviceMetricsOverride",
        Map.of("width", 340, "height", 3000, "deviceScaleFactor", density, "mobile", true));
    String noteBackground =
        "new MutationObserver(() => { window.firstBackground ??="
            + " document.querySelector('picture img')?.style.backgroundImage })"
            + ".observe(document, {childList: true, subtree: true})";
    browser.executeCdpCommand(
        "Page.addScriptToEvaluateOnNewDocument", Map.of("source", noteBackground));
    browser.get(page);
    Chromium.waitUntil(
        browser,
        "document.images.length === 4"
            + " && [...document.images].every(i => i.naturalWidth > 0 && !i.style.backgroundImage)");
    return requested.stream().filter(path -> path.contains("dawn")).toList();
  }

  private static void build(Path site) throws Exception {
    Path example = Samples.CHECKOUT.resolve("examples/gallery");
    try (Stream<Path> sources = Files.walk(example.resolve("src"))) {
      Stream<Path> others = Stream.of(".babelrc", "index.html").map(example::resolve);
      for (Path file : Stream.concat(sources, others).toList()) {
        Files.copy(file, site.resolve(example.relativize(file)));
      }
    }
    try (Babel babel = Babel.builder().cwd(site).noCache().threads(1).build()) {
      Build build =
          Build.builder(babel).input(site.resolve("src")).outDir(site.resolve("lib")).build();
      assertThat(build.run().errors()).isEmpty();
    }
  }

  private HttpServer serve(Path site) throws IOException {
    HttpServer server =
        HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    server.createContext(
        "/",
        exchange -> {
          String path = exchange.getRequestURI().getPath();
          requested.add(path);
          Path file = site.resolve(path.substring(1));
          String type = TYPES.get(path.substring(path.lastIndexOf('.') + 1));
          if (type != null) {
            exchange.getResponseHeaders().set("Content-Type", type);
          }
          try (exchange) {
            exchange.sendResponseHeaders(Files.isRegularFile(file) ? 200 : 404, 0);
            if (Files.isRegularFile(file)) {
              Files.copy(file, exchange.getResponseBody());
            }
          }
        });
    server.start();
    return server;
  }
}
