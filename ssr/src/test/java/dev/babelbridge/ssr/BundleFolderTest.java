package dev.babelbridge.ssr;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What a bundle's folder holds, from one build to the next. */
class BundleFolderTest {
  private SourceProject app;
  private Path dist;

  @BeforeEach
  void write(@TempDir Path temp) throws IOException {
    app = new SourceProject(temp);
    dist = temp.resolve("dist");
    app.write("src/server.jsx", "export const render = ({assets}) => assets.scripts[0]");
  }

  private String scriptOf(int release, Bundler.Builder builder) throws IOException {
    app.write("src/client.js", "alert(" + release + ")");
    SourceProject.bundle(builder);
    try (Renderer renderer = Renderer.builder().bundle(dist).build()) {
      return renderer.assets().scripts().get(0).substring(1);
    }
  }

  @Test
  void keepsTheHashedFilesOfOneEarlierBundle() throws IOException {
    scriptOf(1, app.unnamed());
    String second = scriptOf(2, app.unnamed());
    String third = scriptOf(3, app.unnamed());
    assertThat(app.contents("dist/public")).containsOnlyKeys(second, third);
    scriptOf(3, app.unnamed());
    assertThat(app.contents("dist/public")).containsOnlyKeys(second, third);
    String forAJar = scriptOf(4, app.unnamed().keepPrevious(false));
    assertThat(app.contents("dist/public")).containsOnlyKeys(forAJar);
  }

  /** A folder in a new file's place stops the move midway, as a kill would. */
  @Test
  void aMoveThatIsCutShortLeavesAWholeBundleAndNoStrayFile() throws IOException {
    scriptOf(1, app.unnamed());
    app.write("public/a.txt", "a").write("public/m.txt", "m").write("public/z.txt", "z");
    app.write("src/server.jsx", "export const render = () => 'second'");
    Path obstacle =
        app.write("dist/public/m.txt/in-the-way", "").folder.resolve("dist/public/m.txt");
    assertThatThrownBy(() -> scriptOf(2, app.unnamed())).isInstanceOf(BundleException.class);
    assertThat(app.contents("dist/public")).containsKey("z.txt").doesNotContainKey("a.txt");

    try (Renderer renderer = Renderer.builder().bundle(dist).build()) {
      assertThat(renderer.render(Bundles.view("any").build()).html()).isEqualTo("second");
      for (String path :
          List.of("/a.txt", "/m.txt", "/z.txt", renderer.assets().scripts().get(0))) {
        assertThat(renderer.publicFile(path)).as(path).isPresent();
      }
    }

    Files.delete(obstacle.resolve("in-the-way"));
    Files.delete(obstacle);
    for (String name : List.of("a", "m", "z")) {
      Files.delete(app.folder.resolve("public/" + name + ".txt"));
    }
    String script = scriptOf(3, app.unnamed().keepPrevious(false));
    assertThat(app.contents("dist"))
        .containsOnlyKeys(
            "manifest.json", "server/index.mjs", "server/index.mjs.map", "public/" + script);
  }

  @Test
  void aTextFileHasAGzipCopy() throws IOException {
    app.write("src/client.js", "alert('" + "long ".repeat(1000) + "')");
    SourceProject.bundle(app.unnamed());
    try (Renderer renderer = Renderer.builder().bundle(dist).build()) {
      String script = renderer.assets().scripts().get(0);
      PublicFile copy = renderer.publicFile(script).orElseThrow().gzipped().orElseThrow();
      try (InputStream in = new GZIPInputStream(copy.open())) {
        assertThat(in).hasBinaryContent(Files.readAllBytes(dist.resolve("public" + script)));
      }
    }
  }

  @Test
  void aPageCanPreloadItsLazyModulesAndWhatTheyShare() throws IOException {
    app.write("src/client.js", "window.pages = [() => import('./Cart'), () => import('./Help')]")
        .write("src/Cart.js", "import { money } from './money'; export default () => money('cart')")
        .write("src/Help.js", "import { money } from './money'; export default () => money('help')")
        .write("src/money.js", "export const money = (text) => text + ' in euros'")
        .write(
            "src/server.jsx",
            "export const render = ({assets}) => assets.for('src/Cart.js').preloads.join()");
    SourceProject.bundle(app.unnamed());
    try (Renderer renderer = Renderer.builder().bundle(dist).build()) {
      List<String> urls = List.of(renderer.render(Bundles.view("any").build()).html().split(","));
      assertThat(urls).hasSize(2).isEqualTo(renderer.assets().preloads("src/Cart.js"));
      Map<String, String> files = app.contents("dist/public");
      assertThat(files.get(urls.get(0).substring(1)) + files.get(urls.get(1).substring(1)))
          .contains("cart", "in euros")
          .doesNotContain("help");
    }
  }

  @Test
  void aLargeChunkNamesItsPackages() throws IOException {
    app.write("node_modules/atlas/index.js", "export default '" + "x".repeat(510_000) + "'")
        .write("src/client.js", "import atlas from 'atlas'; alert(atlas)");
    assertThat(SourceProject.bundle(app.unnamed()).warnings())
        .singleElement()
        .asString()
        .contains("src/client.js", "over 500", "atlas 510 KB");
  }
}
