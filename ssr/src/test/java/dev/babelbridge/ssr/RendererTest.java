package dev.babelbridge.ssr;

import static dev.babelbridge.ssr.Bundles.view;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What an app is given, and what becomes of its answer. */
class RendererTest {
  private static Renderer renderer;
  private static volatile FetchHandler handler;

  record Order(long id, LocalDate due, Instant at, Optional<String> note, List<Line> lines) {}

  /** A bean. */
  public static final class Line {
    public BigDecimal getPrice() {
      return new BigDecimal("19.90");
    }
  }

  @BeforeAll
  static void start(@TempDir Path folder) throws IOException {
    renderer =
        Renderer.builder()
            .bundle(Bundles.ofFixture(folder, "views.mjs"))
            .contexts(3)
            .timeout(Duration.ofMinutes(2))
            .environment(Map.of("API", "x"))
            .pageCache(100_000, Duration.ofHours(1))
            .fetch(request -> handler.fetch(request))
            .build();
  }

  @AfterAll
  static void stop() {
    renderer.close();
  }

  private static String html(PageRequest.Builder request) {
    return renderer.render(request.build()).html();
  }

  private static JsonNode echo(Object props) throws IOException {
    return new ObjectMapper().readTree(html(view("echo").props(props)));
  }

  @Test
  void aStringIsAnHtmlPage() {
    Page page = renderer.render(view("text").props(Map.of("text", "é😀\ud800")).build());
    assertThat(page.status()).isEqualTo(200);
    assertThat(page.headers().get("Content-Type")).containsExactly("text/html; charset=utf-8");
    assertThat(page.html()).isEqualTo("é😀\ufffd");
    assertThat(page.length()).hasValue(9);
  }

  @Test
  void theAppGetsTheRequest() throws IOException {
    PageRequest.Builder request =
        PageRequest.builder(URI.create("/a%20b?q=é"))
            .view("echo")
            .method("POST")
            .header("Cookie", "a=1")
            .header("cookie", "b=2")
            .body("größe".getBytes(UTF_8));
    assertThat(html(request))
        .isEqualTo(
            """
            {"url":"http://localhost/a%20b?q=%C3%A9","method":"POST",\
            "headers":[["cookie","a=1; b=2"]],"body":"größe","view":"echo","props":{},\
            "propsJson":"{}","assets":{"scripts":["/assets/app-1.js"],"styles":[],"preloads":[]}}\
            """);
  }

  @Test
  void theAppGetsWhatTheHostKnowsOfTheVisitor() {
    assertThat(html(view("visitor"))).isEqualTo("{}");
    PageRequest.Builder request =
        view("visitor")
            .nonce("n0")
            .locale(Locale.CANADA_FRENCH)
            .csrf("t0", "X-CSRF", "_csrf")
            .errors(Map.of("name", "is empty"));
    assertThat(html(request))
        .isEqualTo(
            """
            {"nonce":"n0","locale":"fr-CA",\
            "csrf":{"token":"t0","headerName":"X-CSRF","parameterName":"_csrf"},\
            "errors":{"name":"is empty"}}\
            """);
  }

  @Test
  void aCachedPageNeverHasAnothersNonceTokenOrLocale() {
    html(view("hidesNonce").cacheKey("hides").nonce("one"));
    assertThat(html(view("hidesNonce").cacheKey("hides").nonce("two"))).isEqualTo("dHdv");
    for (String token : List.of("first", "second")) {
      Map<String, String> props = Map.of("text", token);
      assertThat(html(view("text").cacheKey("in props").props(props).csrf(token, "h", "p")))
          .isEqualTo(token);
    }
    html(view("visitor").cacheKey("who"));
    assertThat(html(view("visitor").cacheKey("who").nonce("mine"))).contains("mine");
    assertThat(html(view("visitor").cacheKey("who").locale(Locale.ITALY))).contains("it-IT");

    assertThat(html(view("count").cacheKey("uses neither").nonce("one").csrf("one", "h", "p")))
        .isEqualTo(html(view("count").cacheKey("uses neither").nonce("two").csrf("two", "h", "p")));
  }

  @Test
  void aUrlIsTakenAsAClientSentIt() {
    assertThat(PageRequest.builder("http://[::1]:80/a|[é]/100%?q[]={%zz}%20#top").build().uri())
        .hasToString("http://[::1]:80/a%7C%5B%C3%A9%5D/100%25?q[]=%7B%25zz%7D%20");
    assertThat(PageRequest.builder("//a/b").build().uri()).hasToString("http://localhost//a/b");
    assertThatThrownBy(() -> PageRequest.builder("http://a b/"))
        .isInstanceOf(IllegalArgumentException.class);
  }

  @Test
  void aResponsePassesThrough() {
    Page page = renderer.render(view("response").props(Map.of("note", "hi")).build());
    assertThat(page.status()).isEqualTo(410);
    assertThat(page.headers().get("set-cookie"))
        .containsExactly("a=1; Expires=Wed, 21 Oct 2099 07:28:00 GMT", "b=2");
    assertThat(page.headers()).containsOnlyKeys("content-type", "set-cookie", "x-note");
    assertThat(page.html()).isEqualTo("gone é");

    Page redirect = renderer.render(view("redirect").build());
    assertThat(redirect.status()).isEqualTo(303);
    assertThat(redirect.headers()).isEqualTo(Map.of("location", List.of("/%C3%BCber?a=1")));
    assertThat(redirect.html()).isEmpty();
  }

  @Test
  void aHeaderWithALineBreakIsRefusedBothWays() {
    assertThatThrownBy(() -> view("echo").header("A", "1\r\nB: 2"))
        .hasMessage("The header A has a line break or a NUL");
    assertThatThrownBy(() -> view("echo").header("A\nB", "1")).hasMessageContaining("not the name");
    assertThatThrownBy(() -> html(view("response").props(Map.of("note", "a\r\nSet-Cookie: x=1"))))
        .hasMessageStartingWith("TypeError: The header x-note has a line break");
  }

  @Test
  void propsArePlainValues() throws IOException {
    Order order =
        new Order(
            1L << 53,
            LocalDate.of(2030, 1, 2),
            Instant.EPOCH,
            Optional.empty(),
            List.of(new Line()));
    assertThat(echo(order).get("props"))
        .hasToString(
            """
            {"id":9007199254740992,"due":"2030-01-02","at":"1970-01-01T00:00:00Z","note":null,\
            "lines":[{"price":19.9}]}\
            """);
  }

  @Test
  void propsStayDataInAScriptElement() throws IOException {
    String text = "</script><!-- & \u2028\u2029 \\< 😀 12345678901234567890";
    JsonNode echo = echo(Map.of("</SCRIPT>", text));
    assertThat(echo.get("props").get("</SCRIPT>").asText()).isEqualTo(text);
    assertThat(echo.get("propsJson").asText()).doesNotContain("<", ">", "&", "\u2028", "\u2029");
  }

  @Test
  void propsWithNoFaithfulFormNameTheirPlace() {
    assertThatThrownBy(() -> echo(Map.of("ids", List.of(1, -(1L << 53) - 1))))
        .isInstanceOfSatisfying(
            RenderException.class, e -> assertThat(e.kind()).isEqualTo(RenderException.Kind.PROPS))
        .hasMessageStartingWith("props.ids[1] is -9007199254740993, which is beyond 2^53");

    Map<String, Object> order = new HashMap<>();
    order.put("customer", Map.of("orders", List.of(order)));
    assertThatThrownBy(() -> echo(order)).hasMessageContainingAll("props", "cycle");

    assertThatThrownBy(() -> echo(Map.of("lock", new Object())))
        .hasMessageStartingWith("props.lock cannot be written as JSON");
  }

  @Test
  void theAppReachesOnlyWhatItIsGiven() {
    assertThat(html(view("environment"))).isEqualTo("{\"API\":\"x\"}");
    assertThat(html(view("reach")).split(",", -1)).containsOnly("undefined");
  }

  @Test
  void theConsoleGoesToTheLog() {
    try (LoggedLines log = new LoggedLines()) {
      html(view("log"));
      assertThat(log.lines)
          .contains("INFO cart has 2 Map(1) { 1 => 2 }")
          .anyMatch(line -> line.startsWith("WARNING Unhandled rejection: Error: nobody waits"));
    }
  }

  @Test
  void aStreamSendsItsFirstPartBeforeTheRestExists() throws IOException {
    CountDownLatch shellSent = new CountDownLatch(1);
    handler =
        request -> FetchHandler.Response.json(" rest " + shellSent.await(1, TimeUnit.MINUTES));
    ByteArrayOutputStream out =
        new ByteArrayOutputStream() {
          @Override
          public void flush() {
            if (size() > 0) {
              shellSent.countDown();
            }
          }
        };
    Page page = renderer.render(view("shellFirst").build());
    assertThat(page.length()).isEmpty();
    page.writeTo(out);
    assertThat(out.toString(UTF_8)).isEqualTo("shell rest true");
  }

  @Test
  void fetchesRunTogetherThroughTheHandler() {
    CountDownLatch both = new CountDownLatch(2);
    handler =
        request -> {
          both.countDown();
          return FetchHandler.Response.json(
              String.join(
                  " ",
                  String.valueOf(both.await(1, TimeUnit.MINUTES)),
                  request.method(),
                  request.uri().toString(),
                  new String(request.body(), UTF_8),
                  request.headers().get("X-A").get(0),
                  request.page().headers().get("cookie").get(0)));
        };
    Map<String, Object> props =
        Map.of(
            "urls", List.of("/api?a=|{}#top", "http://other.example/"),
            "init", Map.of("method", "PUT", "body", "é", "headers", Map.of("x-a", "1")));
    assertThat(html(view("fetch").header("Cookie", "c").props(props)))
        .isEqualTo(
            "true PUT https://shop.example/api?a=%7C%7B%7D é 1 c|true PUT http://other.example/ é 1 c");
  }

  @Test
  void aHandlerThatThrowsRejectsTheFetch() {
    handler =
        request -> {
          throw new IOException("refused");
        };
    assertThatThrownBy(() -> html(view("fetch").props(Map.of("urls", List.of("/x")))))
        .hasMessageContainingAll("TypeError: fetch failed", "java.io.IOException: refused");
  }

  @Test
  void noRequestSeesAnothersPropsOrHeaders() throws Exception {
    List<Callable<String>> renders = new ArrayList<>();
    for (int id = 0; id < 300; id++) {
      PageRequest.Builder request =
          PageRequest.builder(URI.create("/" + id))
              .view("slowEcho")
              .header("X-Id", "h" + id)
              .props(Map.of("id", id));
      renders.add(() -> html(request));
    }
    ExecutorService clients = Executors.newFixedThreadPool(16);
    List<String> pages = new ArrayList<>();
    for (Future<String> page : clients.invokeAll(renders)) {
      pages.add(page.get());
    }
    clients.shutdown();
    assertThat(pages)
        .isEqualTo(IntStream.range(0, 300).mapToObj(id -> id + " h" + id + " /" + id).toList());
  }

  private static boolean cachedOnSecondRender(String key, Map<String, Object> init) {
    PageRequest request = view("count").props(init).cacheKey(key).build();
    String first = renderer.render(request).html();
    Page second = renderer.render(request);
    if (second.cached()) {
      assertThat(second.html()).isEqualTo(first);
    }
    return second.cached();
  }

  @Test
  void thePageCacheKeepsOnlyWhatIsForEveryone() {
    assertThat(cachedOnSecondRender("plain", Map.of())).isTrue();
    assertThat(cachedOnSecondRender("cookie", Map.of("headers", Map.of("Set-Cookie", "a=1"))))
        .isFalse();
    assertThat(cachedOnSecondRender("own", Map.of("headers", Map.of("Cache-Control", "Private"))))
        .isFalse();
    assertThat(cachedOnSecondRender("error", Map.of("status", 500))).isFalse();
    assertThat(renderer.render(view("count").build()).cached()).isFalse();
    renderer.clearPageCache();
    assertThat(renderer.render(view("count").cacheKey("plain").build()).cached()).isFalse();
  }

  @Test
  void thePageCacheIsBounded() {
    List<PageRequest> requests =
        IntStream.range(0, 30)
            .mapToObj(
                n ->
                    view("text")
                        .props(Map.of("text", "x".repeat(10_000)))
                        .cacheKey("k" + n)
                        .build())
            .toList();
    requests.forEach(request -> renderer.render(request).html());
    assertThat(requests.stream().filter(request -> renderer.render(request).cached()).count())
        .isBetween(1L, 15L);
  }
}
