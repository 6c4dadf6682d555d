package dev.babelbridge.spring;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.babelbridge.ssr.Renderer;
import io.micrometer.core.instrument.MeterRegistry;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.net.InetAddress;
import java.net.Socket;
import java.net.http.HttpResponse;
import java.net.http.HttpResponse.BodyHandlers;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Base64;
import java.util.function.BooleanSupplier;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.boot.SpringBootVersion;

/** One real application under a context path, asked over HTTP. It has one context and no queue. */
@Timeout(300)
class StarterTest {
  private static final String FORM = "application/x-www-form-urlencoded";

  private static RunningApplication app;

  @BeforeAll
  static void start() {
    app =
        new RunningApplication(
            "server.servlet.context-path=/shop",
            "server.forward-headers-strategy=framework",
            "spring.jackson.property-naming-strategy=SNAKE_CASE",
            "management.endpoint.health.show-details=always",
            "babel-bridge.queue=0",
            "babel-bridge.max-body-size=1KB",
            "babel-bridge.page-cache.size=1MB",
            "babel-bridge.warm-up.paths=/views/Warm");
  }

  @AfterAll
  static void stop() {
    app.close();
  }

  @AfterEach
  void awaitIdle() throws InterruptedException {
    await(() -> app.bean(Renderer.class).stats().running() == 0);
  }

  @Test
  void runsOnTheBootThatTheBuildNames() {
    assertThat(SpringBootVersion.getVersion()).isEqualTo(System.getProperty("boot.version"));
  }

  @Nested
  class Views {
    @ParameterizedTest
    @CsvSource({
      "Order, app: Order",
      "orders/List, app: orders/List",
      "products.list, app: products.list",
      "legacy, <p>thymeleaf: Ada</p>",
      "legacy::line, <p>thymeleaf: Ada</p>",
      "report, a view bean",
      "forward:/views/Other, app: Other"
    })
    void eachGoesToItsOwner(String view, String page) {
      for (String accept : new String[] {"text/html", "*/*", "application/json"}) {
        assertThat(app.get("/shop/named?view=" + view, "Accept", accept).body().strip())
            .as(accept)
            .isEqualTo(page);
      }
    }

    @ParameterizedTest
    @ValueSource(strings = {"robots.txt", "index.html"})
    void aFileIsNotTheApps(String view) {
      assertThat(app.get("/shop/named?view=" + view).body()).doesNotContain("app: ");
    }

    @Test
    void aRedirectRedirects() {
      HttpResponse<String> page = app.get("/shop/named?view=redirect:/views/Other");
      assertThat(page.statusCode()).isEqualTo(302);
      assertThat(page.headers().firstValue("Location").orElseThrow()).endsWith("/shop/views/Other");
    }

    @Test
    void aFailedRenderGetsBootsErrorPageWithNoDetail() {
      HttpResponse<String> page = app.get("/shop/views/Throws", "Accept", "text/html");
      assertThat(page.statusCode()).isEqualTo(500);
      assertThat(page.body()).contains("Whitelabel Error Page").doesNotContain("a secret");
    }
  }

  @Nested
  class Requests {
    @Test
    void propsAreTheModelInTheApplicationsJson() {
      assertThat(app.get("/shop/search?searchText=%3C/script%3E%C3%A9").body())
          .isEqualTo(
              "{\"search\":{\"search_text\":\"\\u003c/script\\u003eé\"},\"day\":\"2026-03-01\"}");
    }

    @Test
    void propsThatJsonCannotCarryFail() throws InterruptedException {
      assertThat(app.get("/shop/cycle").statusCode()).isEqualTo(500);
      await(() -> renders("Props", "props") == 1);
    }

    @Test
    void propsAreFitToBePublic() {
      assertThat(app.get("/shop/public-props").body())
          .contains("\"id\":\"9223372036854775807\"", "\"later\":7", "\"username\":\"ada\"")
          .doesNotContain("hash");
    }

    @Test
    void renderIsToldOfTheVisitor() {
      assertThat(
              app.get(
                      "/shop/secure/visitor",
                      "Authorization",
                      basic("ada"),
                      "Accept-Language",
                      "de-CH")
                  .body())
          .isEqualTo("abc de-CH X-CSRF-TOKEN true Too short");
    }

    @Test
    void aCustomizerChangesTheRenderer() {
      assertThat(app.get("/shop/views/Environment").body()).isEqualTo("the customizer");
    }

    @Test
    void anUploadThatTheControllerStoredIsNoLongerNeeded() {
      String head = "--edge\r\ncontent-disposition: form-data; name=file; filename=a\r\n\r\n";
      String type = "multipart/form-data; boundary=edge";
      String end = "\r\n--edge--\r\n";
      assertThat(
              app.send("POST", "/shop/store?view=Stored", type, head + "x".repeat(5000) + end)
                  .body())
          .isEqualTo("app: Stored");
      assertThat(app.send("POST", "/shop/store?view=Body", type, head + "x" + end).body())
          .startsWith("POST --edge");
    }

    @Test
    void aFormWithAMalformedQueryIsRefused() throws IOException {
      try (Socket socket = ask("POST", "/shop/views/Body?%zz=1")) {
        assertThat(new String(socket.getInputStream().readAllBytes(), UTF_8))
            .startsWith("HTTP/1.1 400");
      }
    }

    @Test
    void theUrlIsTheBrowsers() {
      String origin = "http://127.0.0.1:" + app.port();
      assertThat(app.get("/shop/views/Url?q=a%20b").body())
          .isEqualTo(origin + "/shop/views/Url?q=a%20b");
      assertThat(app.get("/shop/named?view=forward:/views/Url").body())
          .isEqualTo(origin + "/shop/named?view=forward:/views/Url");
      assertThat(
              app.get(
                      "/shop/views/Url",
                      "X-Forwarded-Proto",
                      "https",
                      "X-Forwarded-Host",
                      "shop.example")
                  .body())
          .isEqualTo("https://shop.example/shop/views/Url");
    }

    @Test
    void aStrayPercentSignIsNoError() throws IOException {
      try (Socket socket = ask("GET", "/shop/views/Url?off=50%")) {
        assertThat(new String(socket.getInputStream().readAllBytes(), UTF_8))
            .startsWith("HTTP/1.1 200")
            .endsWith("/shop/views/Url?off=50%25");
      }
    }

    @ParameterizedTest
    @CsvSource({
      "POST, application/json, '{\"é\":1}'",
      "POST, " + FORM + ", a=2&a=3&b=%C3%A9+%26",
      "PUT, " + FORM + ", a=2&b="
    })
    void theBodyArrivesWithoutTheQuery(String method, String type, String body) {
      assertThat(app.send(method, "/shop/views/Body?a=1&c=4", type, body).body())
          .isEqualTo(method + " " + body);
    }

    @Test
    void anUploadArrives() {
      String body =
          """
          --edge\r
          content-disposition: form-data; name="file"; filename="é.txt"\r
          content-type: text/plain\r
          \r
          line\r
          \r
          --edge--\r
          """;
      assertThat(
              app.send("POST", "/shop/views/Body", "multipart/form-data; boundary=edge", body)
                  .body())
          .isEqualTo("POST " + body);
    }

    @Test
    void aBodyOverTheLimitIsRefused() {
      assertThat(app.send("POST", "/shop/views/Body", "text/plain", "x".repeat(1025)).statusCode())
          .isEqualTo(413);
    }

    @Test
    void aBeanAnswersFetch() {
      assertThat(app.get("/shop/views/Fetches").body()).isEqualTo("\"java: /answer\"");
    }
  }

  @Nested
  class Responses {
    @Test
    void theControllersStatusStands() {
      HttpResponse<String> page = app.get("/shop/gone");
      assertThat(page.statusCode()).isEqualTo(410);
      assertThat(page.headers().firstValue("Content-Type").orElseThrow())
          .matches("(?i)text/html; ?charset=utf-8");
    }

    @Test
    void theAppsStatusHeadersAndCookiesPassThrough() {
      HttpResponse<String> page = app.get("/shop/cookies");
      assertThat(page.statusCode()).isEqualTo(201);
      assertThat(page.headers().allValues("Cache-Control")).containsExactly("max-age=5");
      assertThat(page.headers().allValues("Set-Cookie"))
          .containsExactly("session=7", "a=1; Expires=Wed, 21 Oct 2065 07:28:00 GMT", "b=2");
    }

    @Test
    void theShellComesFirstAndAFullQueueRefuses() throws IOException {
      InputStream body =
          app.send(app.request("/shop/views/Streams"), BodyHandlers.ofInputStream()).body();
      try (BufferedReader page = new BufferedReader(new InputStreamReader(body, UTF_8))) {
        try {
          assertThat(page.readLine()).isEqualTo("shell");
          HttpResponse<String> refused = app.get("/shop/views/Other");
          assertThat(refused.statusCode()).isEqualTo(503);
          assertThat(refused.headers().firstValue("Retry-After")).contains("1");
          assertThat(health()).contains("\"status\":\"OUT_OF_SERVICE\"", "\"running\":1");
        } finally {
          TestApplication.GATE.release();
        }
        assertThat(page.lines()).containsExactly("rest");
      }
    }

    @Test
    void aLostClientFreesItsContext() throws IOException, InterruptedException {
      try (Socket socket = ask("GET", "/shop/views/Endless")) {
        assertThat(socket.getInputStream().read()).isPositive();
      }
      await(() -> renders("Endless", "disconnected") == 1);
      awaitIdle();
      assertThat(app.get("/shop/views/Next").body()).isEqualTo("app: Next");
    }

    @Test
    void thePageCacheGoesByKeyUrlAndAccept() {
      String first = app.get("/shop/cached/a").body();
      assertThat(app.get("/shop/cached/a").body()).isEqualTo(first);
      assertThat(app.get("/shop/cached/a?page=2").body()).containsOnlyDigits().isNotEqualTo(first);
      assertThat(app.get("/shop/cached/a", "Accept", "application/json").body())
          .containsOnlyDigits()
          .isNotEqualTo(first);
    }

    @Test
    void aKeptPageIsOnlyForTheSameUserAndProps() {
      String first = cachedFor("ada", "Count", "1");
      assertThat(cachedFor("ada", "Count", "1")).containsOnlyDigits().isEqualTo(first);
      assertThat(cachedFor("bob", "Count", "1")).isNotEqualTo(first);
      assertThat(cachedFor("ada", "Count", "2")).isNotEqualTo(first);
      assertThat(cachedFor("ada", "Token", "1")).isNotEqualTo(cachedFor("ada", "Token", "1"));
    }

    private String cachedFor(String user, String view, String prop) {
      return app.get(
              "/shop/secure/cached?view=" + view, "Authorization", basic(user), "X-Prop", prop)
          .body();
    }
  }

  @Nested
  class PublicFiles {
    private final String picture = app.get("/shop/views/Picture").body();

    @Test
    void areImmutableAndComeBeforeControllers() {
      String url = app.get("/shop/views/Script").body();
      HttpResponse<String> script = app.get(url);
      assertThat(script.body()).contains("loaded");
      assertThat(script.headers().firstValue("Content-Type").orElseThrow()).contains("javascript");
      assertThat(script.headers().firstValue("Cache-Control").orElseThrow()).contains("immutable");
      String etag = script.headers().firstValue("ETag").orElseThrow();
      assertThat(app.get(url, "If-None-Match", etag).statusCode()).isEqualTo(304);
      assertThat(app.get("/shop/assets/other").body()).isEqualTo("app: CatchAll");
      assertThat(app.get("/shop/assets/other.js").statusCode()).isEqualTo(404);
    }

    @Test
    void followSpringsCorsSettings() {
      assertThat(
              bytes("Origin", "https://shop.example")
                  .headers()
                  .firstValue("Access-Control-Allow-Origin"))
          .contains("https://shop.example");
      assertThat(bytes("Origin", "https://other.example").statusCode()).isEqualTo(403);
    }

    @Test
    void areServedInRanges() throws IOException {
      byte[] all = Files.readAllBytes(Path.of("src/test/js/picture.webp"));
      HttpResponse<byte[]> part = bytes("Range", "bytes=9000-9099");
      assertThat(part.statusCode()).isEqualTo(206);
      assertThat(part.headers().firstValue("Content-Range"))
          .contains("bytes 9000-9099/" + all.length);
      assertThat(part.body()).isEqualTo(Arrays.copyOfRange(all, 9000, 9100));
      assertThat(bytes("Range", "bytes=-5").body())
          .isEqualTo(Arrays.copyOfRange(all, all.length - 5, all.length));
      assertThat(bytes("Range", "bytes=" + all.length + "-").statusCode()).isEqualTo(416);
      assertThat(bytes("Range", "bytes=0-1", "If-Range", "\"older\"").body()).isEqualTo(all);
      assertThat(bytes("Range", "lines=1").body()).isEqualTo(all);
    }

    @ParameterizedTest
    @ValueSource(strings = {"/manifest.json", "/../manifest.json", "/%2e%2e/manifest.json"})
    void nothingElseOfTheBundleIsServed(String path) {
      assertThat(app.get("/shop" + path).statusCode()).isIn(400, 404);
    }

    private HttpResponse<byte[]> bytes(String... headers) {
      return app.send(app.request(picture, headers), BodyHandlers.ofByteArray());
    }
  }

  @Test
  void theWarmUpRequestedItsPage() throws InterruptedException {
    await(() -> renders("Warm", "success") > 0);
    assertThat(renders("Warm", "success")).isOne();
  }

  @Test
  void healthAndGaugesShowThePool() {
    assertThat(health()).contains("\"status\":\"UP\"", "\"contexts\":1");
    assertThat(app.bean(MeterRegistry.class).get("babelbridge.contexts").gauge().value()).isOne();
  }

  private static String basic(String user) {
    return "Basic " + Base64.getEncoder().encodeToString((user + ":hash").getBytes(UTF_8));
  }

  private static String health() {
    return app.get("/shop/actuator/health/babelBridge").body();
  }

  private static long renders(String view, String outcome) {
    return app.bean(MeterRegistry.class)
        .timer("babelbridge.renders", "view", view, "outcome", outcome)
        .count();
  }

  private static Socket ask(String method, String path) throws IOException {
    Socket socket = new Socket(InetAddress.getLoopbackAddress(), app.port());
    String request =
        "%s %s HTTP/1.1\r\nHost: localhost\r\nContent-Type: %s\r\nConnection: close\r\n\r\n"
            .formatted(method, path, FORM);
    socket.getOutputStream().write(request.getBytes(UTF_8));
    return socket;
  }

  private static void await(BooleanSupplier condition) throws InterruptedException {
    for (int tries = 0; !condition.getAsBoolean(); tries++) {
      assertThat(tries).as("waits for a condition").isLessThan(2000);
      Thread.sleep(10);
    }
  }
}
