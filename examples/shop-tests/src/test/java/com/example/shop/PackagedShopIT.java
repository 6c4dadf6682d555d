package com.example.shop;

import static dev.babelbridge.testing.Chromium.consoleProblems;
import static dev.babelbridge.testing.Chromium.layoutShift;
import static dev.babelbridge.testing.Chromium.waitUntil;
import static org.assertj.core.api.Assertions.assertThat;

import dev.babelbridge.testing.Chromium;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.openqa.selenium.By;
import org.openqa.selenium.OutputType;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chromium.ChromiumNetworkConditions;

/** The jar, alone in a folder, as Chromium sees it. */
class PackagedShopIT {
  /** React marks each element that it has taken over. */
  static final String HYDRATED =
      "Object.keys(document.querySelector('h1')).some((key) => key.startsWith('__reactProps'))";

  private static RunningShop shop;
  private static ChromeDriver browser;

  @BeforeAll
  static void start(@TempDir Path folder, @TempDir Path profile) throws Exception {
    browser =
        Chromium.start(
            profile,
            options -> options.addArguments("--window-size=1280,983", "--hide-scrollbars"));
    Files.copy(RunningShop.JAR, folder.resolve("shop.jar"));
    shop =
        new RunningShop(
            RunningShop.THIS_JDK, folder, "-XX:TieredStopAtLevel=1", "-jar", "shop.jar");
  }

  @AfterAll
  static void stop() {
    try (RunningShop running = shop) {
      if (browser != null) {
        browser.quit();
      }
    }
  }

  @Test
  void theServerSendsWholePages() throws Exception {
    assertThat(get("/").body()).contains("<h3>Blue Ridge</h3>", "<h3>Polar Night</h3>", "€38");
    assertThat(get("/prints/pine-fog").body()).contains("<h1>Pine Fog</h1>", "October 2025");
    HttpResponse<String> missing = get("/prints/nothing");
    assertThat(missing.statusCode()).isEqualTo(404);
    assertThat(missing.body()).contains("<h1>We have no such print.</h1>");
    assertThat(get("/babel-bridge/manifest.json").statusCode()).isEqualTo(404);
  }

  /** With a cold cache and a slow network, so that images and fonts come after the first paint. */
  @ParameterizedTest
  @ValueSource(strings = {"/", "/prints/polar-night"})
  void aPageHydratesCleanlyAndStaysStill(String path) throws IOException {
    browser.executeCdpCommand("Network.clearBrowserCache", Map.of());
    ChromiumNetworkConditions slow = ChromiumNetworkConditions.withLatency(Duration.ofMillis(300));
    browser.setNetworkConditions(slow);
    try {
      open(path);
    } finally {
      browser.deleteNetworkConditions();
    }
    waitUntil(browser, "[...document.images].every((image) => image.naturalWidth)");
    waitUntil(browser, "[...document.querySelectorAll('video')].every((v) => v.currentTime > 0)");
    assertThat(layoutShift(browser)).isZero();
    assertThat(consoleProblems(browser)).isEmpty();

    open(path);
    Path screenshots = Files.createDirectories(Path.of("target/screenshots"));
    Files.write(
        screenshots.resolve(path.equals("/") ? "home.png" : "product.png"),
        browser.getScreenshotAs(OutputType.BYTES));
  }

  @Test
  void stylesAndFontsApply() {
    open("/");
    assertThat(style("body", "backgroundColor")).isEqualTo("rgb(250, 246, 239)");
    assertThat(style("main section", "borderRadius")).isEqualTo("22px");
    assertThat(
            browser.executeScript(
                "return [...await document.fonts.ready].map((f) => f.family + ' ' + f.status)"))
        .isEqualTo(List.of("Figtree loaded", "Fraunces loaded"));
  }

  @Test
  void aClickChangesStateAndLinksDoNotReload() {
    open("/");
    browser.executeScript("window.sameDocument = true");
    long scripts = scriptsLoaded();

    browser.findElement(By.linkText("Dawn")).click();
    waitUntil(browser, "document.querySelectorAll('h3').length === 2");
    browser.findElement(By.partialLinkText("Pine Fog")).click();
    waitUntil(browser, "document.querySelector('h1').textContent === 'Pine Fog'");
    assertThat(browser.getTitle()).isEqualTo("Pine Fog · Farfield");
    assertThat(scriptsLoaded()).as("with the lazy route's chunk").isGreaterThan(scripts);
    assertThat(style("article img", "borderTopWidth")).isEqualTo("8px");

    browser.findElement(By.xpath("//button[contains(., '40 × 50')]")).click();
    browser.findElement(By.xpath("//button[. = 'Add to bag, €64']")).click();
    browser.navigate().back();
    waitUntil(browser, "document.querySelector('video')");

    assertThat(browser.findElement(By.tagName("output")).getText()).isEqualTo("1");
    assertThat(browser.executeScript("return window.sameDocument")).isEqualTo(true);
    assertThat(consoleProblems(browser)).isEmpty();
  }

  private static void open(String path) {
    browser.get(shop.url(path));
    waitUntil(browser, HYDRATED);
  }

  private static Object style(String selector, String property) {
    return browser.executeScript(
        "return getComputedStyle(document.querySelector(arguments[0]))[arguments[1]]",
        selector,
        property);
  }

  private static long scriptsLoaded() {
    return (Long)
        browser.executeScript(
            "return performance.getEntriesByType('resource').filter((r) => r.name.endsWith('.js')).length");
  }

  private static HttpResponse<String> get(String path) throws Exception {
    return HttpClient.newHttpClient()
        .send(
            HttpRequest.newBuilder(URI.create(shop.url(path))).build(),
            HttpResponse.BodyHandlers.ofString());
  }
}
