package dev.babelbridge.ssr;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.babelbridge.Babel;
import dev.babelbridge.Options;
import dev.babelbridge.ssr.internal.project.SettingsFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What a bundle depends on, and when Babel runs for it. */
class BundlerInputsTest {
  private SourceProject app;

  @BeforeEach
  void create(@TempDir Path temp) throws IOException {
    app = new SourceProject(temp);
  }

  private void renders(String expression) throws IOException {
    app.write("src/server.jsx", "export const render = () => String(" + expression + ")");
  }

  @Test
  void aWarmBundlerSeesNewFilesVariablesAndSettings() throws Exception {
    renders(
        "[...Object.keys(import.meta.glob('./posts/**/*.js')), import.meta.env.VITE_A ?? 'none', typeof B]");
    app.write("src/posts/a.js", "");
    try (Bundler bundler = app.bundler().build()) {
      bundler.bundle();
      assertThat(app.page()).isEqualTo("./posts/a.js,none,undefined");
      app.write("src/posts/new/b.js", "")
          .write(".env", "VITE_A=set")
          .write("babel-bridge.json", "{\"define\": {\"B\": 1}}");
      bundler.bundle();
      assertThat(app.page()).isEqualTo("./posts/a.js,./posts/new/b.js,set,number");
    }
  }

  @Test
  void theModeChoosesFilesAndTheEnvironmentWinsOverThem() throws Exception {
    renders(
        "[import.meta.env.MODE, import.meta.env.VITE_A, import.meta.env.VITE_B, process.env.C, import.meta.env.PROD]");
    app.write(".env.staging", "VITE_A=file\nVITE_B=file\nC=named")
        .write(".env.production", "VITE_A=wrong");
    SourceProject.bundle(
        app.bundler().mode("staging").variable("C").environment(Map.of("VITE_B", "shell")));
    assertThat(app.page()).isEqualTo("staging,file,shell,named,true");
  }

  @Test
  void aParameterWinsOverTheSettingsFile() throws Exception {
    renders("import.meta.env.BASE_URL");
    app.write("babel-bridge.json", "{\"baseUrl\": \"/file/\", \"server\": \"src/other.js\"}");
    SourceProject.bundle(app.bundler().baseUrl("/parameter"));
    assertThat(app.page()).isEqualTo("/parameter/");
  }

  @Test
  void theSchemaHasExactlyTheKnownKeys() throws IOException {
    JsonNode schema =
        new ObjectMapper()
            .readTree(SourceProject.CHECKOUT.resolve("babel-bridge.schema.json").toFile());
    assertThat(schema.get("properties").fieldNames())
        .toIterable()
        .containsExactlyElementsOf(SettingsFile.KEYS);
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
  void filesWithAByteOrderMarkAndWindowsLinesGiveTheSame(String encoding) throws Exception {
    Map<String, String> files =
        Map.of(
            ".env", "VITE_A=\"é\"\nVITE_B=b\n",
            "babel-bridge.json", "{\n\"define\": {\"C\": \"'ü'\"}\n}",
            "tsconfig.json", "{\n\"compilerOptions\": {\"paths\": {\"~/*\": [\"./src/*\"]}}\n}",
            "src/word.TS", "export const word: string = 'ß';\n",
            "src/list.json", "[\"ñ\"]\n",
            "src/server.jsx",
                """
                import { word } from '~/word.TS';
                import list from './list.json';
                export const render = () => import.meta.env.VITE_A + import.meta.env.VITE_B + C + word + list;
                """);
    for (Map.Entry<String, String> file : files.entrySet()) {
      Files.write(
          app.prepare(file.getKey()),
          ("\uFEFF" + file.getValue().replace("\n", "\r\n")).getBytes(encoding));
    }
    assertThat(app.bundle().warnings()).isEmpty();
    assertThat(app.page()).isEqualTo("ébüßñ");
  }

  @Test
  void aUtf16PackageJsonIsNamedAsTheCause() throws IOException {
    renders("1");
    Files.writeString(app.prepare("package.json"), "\uFEFF{\"type\": \"module\"}", UTF_16LE);
    try (Bundler bundler = app.bundler().build()) {
      assertThat(SourceProject.failure(bundler)).contains("package.json", "saved as UTF-16");
    }
  }

  @Test
  void babelRunsOnlyWhereItHasWork() throws Exception {
    app.write("src/server.jsx", "export { render } from './page'")
        .write(
            "src/page.ts",
            "import a from './a.svg'; export const render = (): string => `${a.width}`")
        .write("src/a.svg", "<svg xmlns='http://www.w3.org/2000/svg' width='7' height='1'/>");
    BundleResult noConfig =
        SourceProject.bundle(
            app.bundler().options(Options.builder().set("rootMode", "upward-optional").build()));
    assertThat(noConfig.compiled() + noConfig.cached()).isZero();
    assertThat(app.page()).isEqualTo("7");

    app.write(".babelrc", "{\"plugins\": [\"transform-media-imports\"]}");
    BundleResult mediaOnly = app.bundle();
    assertThat(mediaOnly.compiled() + mediaOnly.cached()).isEqualTo(1);
    assertThat(app.page()).isEqualTo("7");
  }

  @Test
  void aSourceIsCompiledOnceForBothSidesAndNotAgainForANewVersion() throws IOException {
    app.write(".babelrc", "{\"presets\": [\"@babel/preset-react\"]}")
        .write("src/server.jsx", "export const render = () => ''")
        .write("src/client.jsx", "import { render } from './server'; render()");
    Babel.Builder babel = Babel.builder().threads(1).cacheDir(app.folder.resolve("cache"));
    assertThat(SourceProject.bundle(app.bundler().babel(babel)).compiled()).isEqualTo(2);
    app.write("package.json", "{\"type\": \"module\", \"version\": \"2.0.0\"}");
    assertThat(SourceProject.bundle(app.bundler().babel(babel)).cached()).isEqualTo(2);
  }
}
