package dev.babelbridge.ssr;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** No test waits: a render is never older than the files. */
class FollowedSourcesTest {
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
    renderer = Renderer.builder().sources(app.bundler().development(true).build()).build();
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
  void aPageNamesItsBuildWhichChangesWithTheCode() throws IOException {
    String html = pageWith("export default process.env.NODE_ENV").html();
    String build = publicText("/_babel-bridge/build");
    assertThat(html).startsWith("development").contains("data-build=\"" + build + "\"");
    assertThat(pageWith("export default 'second'").html()).startsWith("second");
    assertThat(publicText("/_babel-bridge/build")).isNotEqualTo(build);
  }

  @Test
  void aBrokenEditIsShownAsTextUntilItIsMended() throws IOException {
    Page broken = pageWith("export default '</pre><script>' +;");
    assertThat(broken.status()).isEqualTo(500);
    assertThat(broken.html())
        .contains("src/text.js:1:33", "&gt; 1 | export default '&lt;/pre&gt;&lt;script&gt;' +;")
        .contains(publicText("/_babel-bridge/build"));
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
  void stylesAndPublicFilesFollowEditsToo() throws IOException {
    app.write("src/a.module.css", ".a { top: 1px }");
    String before =
        pageWith("import s from './a.module.css'; export default Object.keys(s)").html();
    app.write("src/a.module.css", ".b { top: 2px }").write("public/robots.txt", "new");
    String after = page().html();

    assertThat(before).startsWith("a ");
    assertThat(after).startsWith("b ");
    assertThat(publicText(after.split("[ <]", -1)[1])).contains("top: 2px");
    assertThat(publicText(before.split("[ <]", -1)[1])).contains("top: 1px");
    assertThat(publicText("/robots.txt")).isEqualTo("new");
    assertThat(renderer.publicFile("/../server/index.mjs")).isEmpty();
  }
}
