package dev.babelbridge.ssr;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import dev.babelbridge.Babel;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** No test waits: a render is never older than the files. */
class DevModeRenderTest {
  @TempDir static Path temp;
  private static SourceProject app;
  private static Renderer renderer;

  @BeforeAll
  static void start() throws IOException {
    app =
        new SourceProject(temp)
            .write("jsconfig.json", "{\"compilerOptions\": {\"paths\": {\"~/*\": [\"./lib/*\"]}}}")
            .write("src/text.js", "export default 'first'")
            .write(
                "src/server.jsx",
                """
                import text from './text';
                export const render = ({ assets }) => `${text} ${assets.styles}`;
                """);
    renderer =
        Renderer.builder()
            .allowHost("dev.test")
            .sources(app.bundler().development(true).build())
            .build();
  }

  @AfterAll
  static void stop() {
    renderer.close();
    assertThat(temp.resolve("dist")).doesNotExist();
  }

  private static Page pageWith(String code) throws IOException {
    app.write("src/text.js", code);
    return page();
  }

  private static Page page() {
    return renderer.render(Bundles.view("Home").build());
  }

  private static String publicText(String path) throws IOException {
    try (InputStream in = renderer.publicFile(path).orElseThrow().open()) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    }
  }

  @Test
  void aHostThatOnlyServesPublicFilesStillTellsItsPagesOfEdits() throws IOException {
    assertThat(pageWith("export default process.env.NODE_ENV").html())
        .startsWith("development")
        .contains("/_babel-bridge/connect.js");
    assertThat(publicText("/_babel-bridge/connect.js")).contains("runtime.js");
    String event = publicText("/_babel-bridge/events");
    assertThat(pageWith("export default 'second'").html()).startsWith("second");
    assertThat(publicText("/_babel-bridge/events")).contains("data: {").isNotEqualTo(event);
  }

  @Test
  void aStrangersHostGetsNoCode() throws IOException {
    app.write("src/text.js", "export default +;");
    assertThatThrownBy(
            () -> renderer.render(Bundles.view("Home").header("Host", "other.test").build()))
        .isInstanceOf(BundleException.class);
    assertThat(renderer.render(Bundles.view("Home").header("Host", "dev.test:80").build()).status())
        .isEqualTo(500);
    assertThat(
            Stream.of(
                "other.test",
                "localhost.other.test",
                "dev.test",
                "a.localhost:1",
                "[::1]:1",
                "10.0.0.1"))
        .map(
            host ->
                renderer
                    .devResponse("/_babel-bridge/runtime.js", Map.of("Host", host)::get)
                    .orElseThrow()
                    .status())
        .containsExactly(403, 403, 200, 200, 200, 200);
  }

  @Test
  void onlyPagesWaitForABuild(@TempDir Path folder) throws IOException {
    SourceProject stuck =
        new SourceProject(folder)
            .write("babel.config.cjs", "for (;;);")
            .write("public/robots.txt", "")
            .write("src/server.jsx", "export const render = () => ''");
    Bundler bundler =
        stuck
            .bundler()
            .babel(Babel.builder().noCache().threads(1).timeout(Duration.ofHours(1)))
            .development(true)
            .build();
    try (Renderer building = Renderer.builder().sources(bundler).build()) {
      assertThat(building.publicFile("/api/orders")).isEmpty();
      assertThat(building.devResponse("/api/orders", name -> null)).isEmpty();
      assertThat(building.publicFile("/robots.txt")).isPresent();
      assertThat(building.assets().styles()).hasSize(1);
      assertThat(building.health()).isEqualTo(Renderer.Health.UP);
    }
  }

  @Test
  void aProductionBundleHasNoneOfIt(@TempDir Path folder) throws IOException {
    SourceProject built =
        new SourceProject(folder)
            .write(
                "src/client.jsx",
                "export function A() {} import.meta.hot?.accept('only in dev mode'); alert(A)")
            .write("src/server.jsx", "export const render = () => 'page'");
    try (Renderer production = Renderer.builder().bundle(built.bundle().folder()).build()) {
      assertThat(production.render(Bundles.view("Home").build()).html()).isEqualTo("page");
      assertThat(production.devResponse("/_babel-bridge/events", name -> "localhost")).isEmpty();
      assertThat(production.publicFile("/_babel-bridge/runtime.js")).isEmpty();
    }
    assertThat(built.publicText(".js"))
        .contains("alert")
        .doesNotContain("dev mode", "__register", "_babel-bridge");
  }

  @Test
  void aBrokenEditIsShownAsTextUntilItIsMended() throws IOException {
    Page broken = pageWith("export default '</pre><script>' +;");
    assertThat(broken.status()).isEqualTo(500);
    assertThat(broken.html())
        .contains("src/text.js:1:33", "&gt; 1 | export default '&lt;/pre&gt;&lt;script&gt;' +;")
        .contains("connect.js");
    assertThat(pageWith("export default 'mended'").html()).startsWith("mended");
  }

  @Test
  void aFailedRenderShowsTheCodeThatThrew() throws IOException {
    assertThat(pageWith("export default { toString() {\n throw Error('<b>') } }").html())
        .contains("Error: &lt;b&gt;", "&gt; 2 |  throw Error(");
  }

  @Test
  void aMissingFileBehindAnAliasIsFoundWhenItComes() throws IOException {
    assertThat(pageWith("export { default } from '~/late'").html()).contains("Could not resolve");
    app.write("lib/late.js", "export default 'late'");
    await().atMost(Duration.ofMinutes(1)).until(() -> page().html().startsWith("late"));
  }

  @Test
  void stylesAndPublicFilesAreNeverOlderEither() throws IOException {
    app.write("src/a.module.css", ".a { top: 1px }");
    String before =
        pageWith("import s from './a.module.css'; export default Object.keys(s)").html();
    app.write("src/a.module.css", ".b { top: 2px }").write("public/robots.txt", "new");
    String after = page().html();

    assertThat(before).startsWith("a ");
    assertThat(after).startsWith("b ");
    assertThat(publicText(after.split("[ <]", -1)[1])).contains("top: 2px");
    assertThat(publicText("/robots.txt")).isEqualTo("new");
    assertThat(renderer.publicFile("/../server/index.mjs")).isEmpty();
  }
}
