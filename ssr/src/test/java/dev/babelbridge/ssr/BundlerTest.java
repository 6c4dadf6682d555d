package dev.babelbridge.ssr;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.babelbridge.Babel;
import java.io.IOException;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** One app with no Babel config, which uses all that a bundle can hold. */
class BundlerTest {
  @TempDir static Path temp;
  private static SourceProject app;
  private static BundleResult result;
  private static JsonNode values;
  private static JsonNode manifest;

  @BeforeAll
  static void bundle() throws Exception {
    app =
        new SourceProject(temp.resolve("my (café) app"))
            .install("react", "react-dom")
            .write("tsconfig.json", "{\"references\": [{\"path\": \"./tsconfig.app.json\"}]}")
            .write(
                "tsconfig.app.json",
                "{/* Vite's */ \"compilerOptions\": {\"paths\": {\"@/*\": [\"./src/*\"]},}}")
            .write("src/unused.js", "this is no JavaScript")
            .write("src/a/Card.module.css", ".title { composes: base from '../b/Card.module.css' }")
            .write("src/b/Card.module.css", ".title { top: 1px } .base { top: 2px }")
            .write("src/c/Card.module.css", ".title { top: 3px }")
            .write("src/document.css", "@import 'kit/kit.css'; html { top: 4px }")
            .write("src/browser.css", "body { top: 5px }")
            .write(
                "src/lazy.css", "p { top: 6px; background: url(my%20dawn.JPG), url(/as-is.png) }")
            .write(
                "src/lazy é.js",
                "import './lazy.css';\nexport default () => {\n  throw Error('lazy chunk') }")
            .write("src/notes.md", "\"notes\" </script>\u2028")
            .write("src/legacy.cjs", "exports.legacy = require('./data.json').name")
            .media("dawn.jpg", "src/my dawn.JPG")
            .media("logo.svg", "public/logo.svg")
            .media("logo.svg", "node_modules/kit/icon.svg")
            .write("public/index.html", "%PUBLIC_URL%")
            .write("public/.secret", "")
            .write("node_modules/kit/package.json", "{\"sideEffects\": false}")
            .write("node_modules/kit/index.js", "export { default as icon } from './icon.svg'")
            .write("node_modules/kit/kit.css", "@font-face { src: url(./f.woff2?#x) }")
            .write("node_modules/kit/f.woff2", "font")
            .write(
                "src/shared.tsx",
                """
                import a from '@/a/Card.module.css';
                import { title } from './b/Card.module.css';
                import dawn, { width } from '@/my dawn.JPG';
                import logo from '/logo.svg';
                import notes from './notes.md?raw';
                import { legacy } from './legacy.cjs';
                import { icon } from 'kit';
                enum Side { Server = 'on the server', Client = 'in the browser' }
                const sealed = (type: any) => type;
                @sealed export class Store { declare items: string[] }
                export const image = <img src={dawn as any} />;
                export const lazy = () => import('./lazy é');
                export const values = {
                  a: a.title, b: title, dawn, width, logo: logo.src, notes, legacy, icon,
                  side: import.meta.env.SSR ? Side.Server + ' only' : 'client', mode: process.env.NODE_ENV,
                  named: import.meta.env.NAMED, unnamed: process.env.UNNAMED ?? import.meta.env.UNNAMED,
                };
                """)
            .write(
                "src/server.jsx",
                """
                import './document.css';
                import c from './c/Card.module.css';
                import { renderToReadableStream } from 'react-dom/server';
                import { image, lazy, values } from './shared';
                export async function render({ view }) {
                  if (view === 'throw') (await lazy()).default();
                  const html = await new Response(await renderToReadableStream(image)).text();
                  return JSON.stringify({ ...values, c: c.title, html, key: process.env.KEY });
                }
                """)
            .write(
                "src/client.jsx",
                "import './browser.css?v=2'; import { lazy, values } from './shared'; lazy(); alert(values)");
    Files.writeString(app.prepare("src/data.json"), "{\"name\": \"é\"}", StandardCharsets.UTF_16);
    result = SourceProject.bundle(bundler());
    values = new ObjectMapper().readTree(app.page());
    manifest = new ObjectMapper().readTree(result.folder().resolve("manifest.json").toFile());
  }

  private static Bundler.Builder bundler() {
    return app.bundler()
        .environment(Map.of("NAMED", "a \"b\"\n=c", "UNNAMED", "leaked", "NODE_ENV", "test"))
        .variable("NAMED")
        .variable("KEY", "server's key");
  }

  @Test
  void compilesOnlyWhatIsImported() {
    assertThat(result.sources()).isEqualTo(5);
    assertThat(result.warnings()).isEmpty();
    assertThat(values.path("legacy").asText()).isEqualTo("é");
    assertThat(values.path("notes").asText()).isEqualTo("\"notes\" </script>\u2028");
  }

  @Test
  void classNamesAreEqualOnBothSidesAndDifferByFile() throws IOException {
    String[] composed = values.path("a").asText().split(" ", -1);
    List<String> names = List.of(composed[1], values.path("b").asText(), values.path("c").asText());
    assertThat(names).doesNotHaveDuplicates().allMatch(name -> name.matches("Card_\\w{8}_title"));
    assertThat(app.publicText(".js")).contains(values.path("a").asText(), names.get(1));
    assertThat(app.publicText(".css"))
        .containsOnlyOnce("." + composed[0] + "{top:2px}")
        .contains("." + names.get(1) + "{top:1px}", "." + names.get(2) + "{top:3px}");
  }

  @Test
  void oneStylesheetHasTheRulesOfBothSidesInOrder() throws IOException {
    assertThat(manifest.path("styles")).hasSize(1);
    assertThat(app.publicText(".css"))
        .containsSubsequence("@font-face", "top:4px", "top:3px", "top:5px", "top:1px", "top:6px")
        .containsPattern("url\\(f-\\w{10}\\.woff2\\?#x\\)")
        .containsPattern("url\\(my_dawn-\\w{10}\\.jpg\\),url\\(/as-is.png\\)");
  }

  @Test
  void mediaAreThePluginsObjectsAndAlsoUrls() {
    String src = values.at("/dawn/src").asText();
    assertThat(src).matches("/assets/my%20dawn-\\w{10}\\.JPG");
    assertThat(values.path("width").asInt())
        .isPositive()
        .isEqualTo(values.at("/dawn/width").asInt());
    assertThat(values.path("html").asText()).contains("<img src=\"" + src + "\"/>");
    assertThat(result.folder().resolve("public" + URI.create(src).getPath()))
        .hasSameBinaryContentAs(app.folder.resolve("src/my dawn.JPG"));
    assertThat(values.path("logo").asText()).matches("/assets/logo-\\w{10}\\.svg");
    assertThat(values.path("icon").asText()).matches("/assets/icon-\\w{10}\\.svg");
  }

  @Test
  void theManifestListsExactlyThePublicFiles() throws IOException {
    Map<String, String> files = app.contents("dist/public");
    assertThat(manifest.path("public")).hasSize(files.size());
    files.forEach(
        (name, content) -> {
          JsonNode entry = manifest.path("public").path("/" + name);
          assertThat(entry.path("size").asInt()).isEqualTo(content.length());
          assertThat(entry.path("immutable").asBoolean()).isEqualTo(name.startsWith("assets/"));
        });
    assertThat(files).containsKey("logo.svg").doesNotContainKeys("index.html", ".secret");
  }

  @Test
  void dynamicImportsAreSplitOffForBrowsers() throws IOException {
    String entry = app.contents("dist/public").get(manifest.at("/scripts/0").asText().substring(1));
    assertThat(entry).contains("import(\"./chunk-").doesNotContain("lazy chunk");
    assertThat(app.publicText(".js")).contains("lazy chunk");
  }

  @Test
  void onlyNamedVariablesGetInAndOnlyWhereTheyAreRead() throws IOException {
    assertThat(values.path("named").asText()).isEqualTo("a \"b\"\n=c");
    assertThat(values.path("key").asText()).isEqualTo("server's key");
    assertThat(values.path("mode").asText()).isEqualTo("production");
    assertThat(values.path("side").asText()).isEqualTo("on the server only");
    assertThat(app.publicText("")).doesNotContain("server's key", " only", "sourceMappingURL");
    assertThat(app.contents("dist").values())
        .noneMatch(text -> text.contains("leaked"))
        .noneMatch(text -> text.contains("test-fixtures"))
        .noneMatch(text -> text.contains(temp.getFileName().toString()));
  }

  @Test
  void aStackNamesTheSourcesOwnFileAndLine() {
    try (Renderer renderer = Renderer.builder().bundle(result.folder()).build()) {
      assertThatThrownBy(() -> renderer.render(Bundles.view("throw").build()))
          .hasMessageContaining("src/lazy é.js:3:")
          .hasMessageContaining("src/server.jsx:6:");
    }
  }

  @Test
  void anUnchangedAppNeedsNoEngineAndWritesNothingEvenWhenMoved() throws IOException {
    Path server = result.folder().resolve("server/index.mjs");
    FileTime written = Files.getLastModifiedTime(server);
    // Any call that reached the engine would pass this deadline.
    Babel.Builder noEngine = Babel.builder().timeout(Duration.ofNanos(1));
    BundleResult again = SourceProject.bundle(bundler().babel(noEngine));
    assertThat(again.compiled()).isZero();
    assertThat(again.changed()).isFalse();
    assertThat(Files.getLastModifiedTime(server)).isEqualTo(written);

    Path moved = Files.move(app.folder, app.folder.resolveSibling("moved"));
    try {
      Bundler.Builder elsewhere =
          bundler().project(moved).client(Path.of("src/client.jsx")).babel(noEngine);
      assertThat(SourceProject.bundle(elsewhere).changed()).isFalse();
    } finally {
      Files.move(moved, app.folder);
    }
  }
}
