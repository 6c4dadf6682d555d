package dev.babelbridge.example.scripts;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.Filter;
import dev.babelbridge.testing.Chromium;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.OutputType;
import org.openqa.selenium.PageLoadStrategy;
import org.openqa.selenium.chrome.ChromeDriver;

/** Holds all media back until Chromium has painted the page, and then sums its layout shifts. */
class LayoutShiftTest {
  private static final String PAINTED =
      """
      await new Promise((done) =>
        new PerformanceObserver(done).observe({ type: 'paint', buffered: true }));
      """;
  private static final String COUNT_LOADED =
      """
      return [...document.querySelectorAll('img, video')]
        .filter((media) => media.naturalWidth || media.videoWidth).length;
      """;
  private static final String AWAIT_MEDIA =
      """
      const frame = () => new Promise(requestAnimationFrame);
      await Promise.all([...document.images].map((image) => image.decode()));
      while (document.querySelector('video').readyState < 2) await frame();
      """;

  @Test
  void sizesKeepThePageStillWhereItWouldOtherwiseShift(@TempDir Path profile) throws IOException {
    ChromeDriver browser =
        Chromium.start(
            profile,
            options ->
                options
                    .setPageLoadStrategy(PageLoadStrategy.EAGER)
                    .addArguments("--window-size=1100,1050"));
    try {
      assertThat(layoutShift(browser, "/", "sized")).isZero();
      assertThat(layoutShift(browser, "/unsized", "unsized")).isGreaterThan(0.05);
    } finally {
      browser.quit();
    }
  }

  /** Each page has a server, and so a port, of its own: the browser's cache must not help. */
  private static double layoutShift(ChromeDriver browser, String path, String name)
      throws IOException {
    CompletableFuture<Void> painted = new CompletableFuture<>();
    Filter delay =
        Filter.beforeHandler(
            "holds media back",
            exchange -> {
              if (exchange.getRequestURI().getPath().startsWith("/media/")) {
                painted.join();
              }
            });
    try (RunningSite site = new RunningSite(Path.of(""), delay)) {
      try {
        browser.get(site.uri(path).toString());
        browser.executeScript(PAINTED);
        assertThat(browser.executeScript(COUNT_LOADED)).isEqualTo(0L);
        screenshot(browser, name + "-waiting");
      } finally {
        painted.complete(null);
      }
      browser.executeScript(AWAIT_MEDIA);
      double shift = Chromium.layoutShift(browser);
      assertThat(browser.executeScript(COUNT_LOADED)).isEqualTo(5L);
      screenshot(browser, name + "-loaded");
      System.out.println("Layout shift of " + path + ": " + shift);
      return shift;
    }
  }

  private static void screenshot(ChromeDriver browser, String name) throws IOException {
    Path folder = Files.createDirectories(Path.of("target/screenshots"));
    Files.write(folder.resolve(name + ".png"), browser.getScreenshotAs(OutputType.BYTES));
  }
}
