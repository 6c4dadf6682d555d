package dev.babelbridge.ssr;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Real npm packages, bundled from {@code test-fixtures/ssr}, beside Node on the same bundle. */
class LibrariesTest {
  private static final URI PAGE = URI.create("https://shop.example/shop/lamps?sort=price");
  private static final Map<String, Object> PROPS =
      Map.of(
          "name", "Zoë <3",
          "customer", "Zoë",
          "products",
              List.of(Map.of("id", 7, "name", "Lamp", "cents", 1990, "tags", List.of("brass"))));

  private static final Map<String, Renderer> RENDERERS = new HashMap<>();
  private static final CountDownLatch SHELL_SENT = new CountDownLatch(1);

  @TempDir static Path bundles;

  private static Renderer renderer(String app) {
    return RENDERERS.computeIfAbsent(app, LibrariesTest::bundle);
  }

  private static Renderer bundle(String app) {
    try (Bundler bundler =
        Bundler.builder()
            .project(Bundles.FIXTURES.resolve(app))
            .server(Path.of("src/server.jsx"))
            .out(bundles.resolve(app))
            .build()) {
      return Renderer.builder()
          .bundle(bundler.bundle().folder())
          .contexts(1)
          .timeout(Duration.ofMinutes(5))
          .fetch(
              request ->
                  FetchHandler.Response.json(
                      SHELL_SENT.await(2, TimeUnit.MINUTES) ? "\"After the shell\"" : "\"Early\""))
          .build();
    }
  }

  @AfterAll
  static void stop() {
    RENDERERS.values().forEach(Renderer::close);
  }

  @ParameterizedTest(name = "{0} {1}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          react18    | string   | React <!-- -->18<!-- --> for <!-- -->Zoë &lt;3
          react18    | stream   | <i>late</i>
          storefront | any      | href="/products/7"
          libraries  | preact   | Zoë &lt;3 has 3
          libraries  | mui      | #1b5e20
          libraries  | styled   | class="styled__Title-sc-
          libraries  | query    | success<!-- --> after <!-- -->2
          libraries  | intl     | Samstag, 2. März 2030
          libraries  | zod      | <li>Invalid email address</li><li>Invalid ISO date</li>
          libraries  | matter   | Spring sale
          libraries  | suspense | <p>Five stars</p>
          """)
  void theHtmlEqualsNodes(String app, String view, String part) throws Exception {
    PageRequest request = PageRequest.builder(PAGE).view(view).props(PROPS).build();
    String html = renderer(app).render(request).html();
    String json = new ObjectMapper().writeValueAsString(PROPS);
    assertThat(html)
        .contains(part)
        .isEqualTo(Bundles.renderInNode(bundles.resolve(app), PAGE, view, json));
  }

  @Test
  void suspenseStreamsItsShellFirst() throws IOException {
    ByteArrayOutputStream out =
        new ByteArrayOutputStream() {
          @Override
          public void flush() {
            if (toString(UTF_8).contains("Loading")) {
              SHELL_SENT.countDown();
            }
          }
        };
    renderer("libraries")
        .render(Bundles.view("suspense").props(Map.of("reviewsUrl", "/reviews")).build())
        .writeTo(out);
    assertThat(out.toString(UTF_8)).containsSubsequence("Loading", "After the shell", "</html>");
  }

  /** Each plain page leaves a job in React's scheduler, and ending a slow page takes one too. */
  @Test
  void reactCanGiveUpOnSlowDataAfterManyPlainPages() {
    Renderer renderer = renderer("libraries");
    PageRequest plain = Bundles.view("suspense").props(Map.of("plain", true)).build();
    for (int page = 0; page < 20; page++) {
      assertThat(renderer.render(plain).html()).isEqualTo("<h1>Plain</h1>");
    }
    Map<String, Object> slow = Map.of("patience", 20, "delay", 60_000);
    assertThat(renderer.render(Bundles.view("suspense").props(slow).build()).html())
        .containsSubsequence("Loading", "</html>")
        .doesNotContain("Five stars");
  }

  @Test
  void stacksNameTheSourcesOwnFilesAndLines() {
    try (LoggedLines log = new LoggedLines()) {
      assertThatThrownBy(() -> renderer("libraries").render(Bundles.view("throws").build()))
          .hasMessageContaining("at Total (src/throws.jsx:5:")
          .hasMessageNotContaining("index.mjs");
      assertThat(log.lines).anyMatch(line -> line.contains("at Total (src/throws.jsx:5:"));
    }
  }
}
