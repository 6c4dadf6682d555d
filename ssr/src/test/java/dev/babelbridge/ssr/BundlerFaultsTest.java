package dev.babelbridge.ssr;

import static dev.babelbridge.ssr.SourceProject.failure;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BundlerFaultsTest {
  private static final String RENDER = "export const render = () => 'page';";

  @TempDir static Path shared;
  @TempDir Path temp;
  private static SourceProject app;
  private static Bundler bundler;
  private static Map<String, String> goodBundle;

  @BeforeAll
  static void bundleOnce() throws IOException {
    app = new SourceProject(shared).write("src/server.jsx", RENDER).write("src/client.jsx", "go()");
    bundler = app.bundler().build();
    bundler.bundle();
    goodBundle = app.contents("dist");
  }

  @AfterAll
  static void close() {
    bundler.close();
  }

  /** The message for a server entry, which must leave the previous bundle as it was. */
  private static String failureOf(String server) throws IOException {
    app.write("src/server.jsx", server);
    String message = failure(bundler);
    assertThat(app.contents("dist")).isEqualTo(goodBundle);
    return message;
  }

  @Test
  void aMissingRenderExportIsOneSentence() throws IOException {
    for (String code : List.of("", "export default () => 'page'", "function render() {}")) {
      assertThat(failureOf(code))
          .isEqualTo("src/server.jsx: the server entry must export a function named render");
    }
  }

  @Test
  void aSyntaxErrorHasItsPlaceAndFrame() throws IOException {
    app.write("src/broken.ts", "\nconst a = ;");
    assertThat(failureOf("import { a } from './broken';" + RENDER))
        .startsWith("src/broken.ts:2:10: Unexpected \";\"")
        .contains("> 2 | const a = ;")
        .doesNotContain("server.jsx");
  }

  @Test
  void aLinkErrorPointsIntoTheSourceAndNotTheCompiledCode() throws IOException {
    assertThat(failureOf("\n\n\n  /* é */   import './gone';\n" + RENDER))
        .isEqualTo(
            """
            src/server.jsx:4:19: Could not resolve "./gone"
              2 |
              3 |
            > 4 |   /* é */   import './gone';
                |                    ^
              5 | \
            """
                + RENDER);
  }

  @Test
  void aNodeModuleNamesTheChainOfImporters() throws IOException {
    app.write("src/db.js", "import 'driver'")
        .write("node_modules/driver/package.json", "{}")
        .write("node_modules/driver/index.js", "require('fs/promises')");
    assertThat(failureOf("import './db'; import os from 'node:os'; os.cpus();" + RENDER))
        .contains(
            "node_modules/driver/index.js:1:8: \"fs/promises\" is built into Node, which a bundle"
                + " runs without. It is imported by src/server.jsx > src/db.js >"
                + " node_modules/driver/index.js\n",
            "src/server.jsx:1:30: \"node:os\" is built into Node");
  }

  @Test
  void faultsOfOtherFilesNameThem() throws IOException {
    app.write("src/x.module.css", ".a { background: url(gone.png) }")
        .write("src/x.less", "")
        .write("src/x.json", "{,}")
        .write("src/x.png", "no image");
    Map.of(
            "./x.module.css", "src/x.module.css:1:\\d+: Could not resolve \"gone.png\"",
            "./x.less",
                "src/server.jsx:1:7: src/x.less cannot be imported: Less and Stylus are not",
            "./x.json", "src/x.json:1:1: ",
            "./x.png", "src/x.png: ",
            "https://example.test/x.js", "src/server.jsx: the server cannot import https:")
        .forEach(
            (file, message) ->
                assertThat(assertDoesNotThrow(() -> failureOf("import '" + file + "';" + RENDER)))
                    .containsPattern("^" + message));
  }

  @Test
  void aBrokenConfigIsReportedOnce() throws IOException {
    app.write(".babelrc", "{\"presets\": [\"absent\"]}");
    try {
      assertThat(failureOf(RENDER)).containsOnlyOnce("Cannot find module 'babel-preset-absent'");
    } finally {
      Files.delete(shared.resolve(".babelrc"));
    }
  }

  @Test
  void aMissingEntryOrEsbuildIsOneSentence() throws IOException {
    Files.writeString(temp.resolve("server.js"), RENDER);
    try (Bundler lost = Bundler.builder().project(temp).server(Path.of("gone.js")).build()) {
      assertThat(failure(lost)).isEqualTo("gone.js: the server entry does not exist");
    }
    try (Bundler bare = Bundler.builder().project(temp).server(Path.of("server.js")).build()) {
      assertThat(failure(bare)).matches("esbuild is not installed in .*: run `npm i -D esbuild`");
      Path manifest =
          Files.createDirectories(temp.resolve("node_modules/esbuild")).resolve("package.json");
      Files.writeString(manifest, "{\"version\": \"0.17.19\"}");
      assertThat(failure(bare)).startsWith("esbuild 0.17.19 is too old");
      Files.writeString(manifest, "{\"version\": \"0.25.0\"}");
      assertThat(failure(bare)).startsWith("esbuild is installed without @esbuild/");
    }
    assertThat(temp.resolve("dist")).doesNotExist();
  }

  @Test
  void aFolderThatIsNoBundleIsLeftAlone() throws IOException {
    app.write("site/manifest.json", "{\"name\": \"a web app\"}").write("site/public/a.txt", "a");
    for (String out : List.of("site", "src", ".")) {
      Map<String, String> before = app.contents(out);
      try (Bundler other = app.bundler().out(Path.of(out)).build()) {
        assertThat(failure(other)).contains("this folder holds files that are not a bundle");
      }
      assertThat(app.contents(out)).isEqualTo(before);
    }
  }

  @Test
  void aNewBundleDeletesOnlyWhatTheOldOneListed() throws IOException {
    SourceProject small =
        new SourceProject(temp).write("src/server.jsx", RENDER).write("public/a/b.txt", "b");
    try (Bundler warm = small.bundler().build()) {
      warm.bundle();
      small.write("dist/public/mine.txt", "mine").write("dist/notes.txt", "notes");
      Files.delete(temp.resolve("public/a/b.txt"));
      Files.delete(temp.resolve("public/a"));
      small.write("public/a", "now a file");
      assertThat(warm.bundle().changed()).isTrue();
    }
    assertThat(small.contents("dist"))
        .containsOnlyKeys(
            "manifest.json",
            "notes.txt",
            "public/a",
            "public/mine.txt",
            "server/index.mjs",
            "server/index.mjs.map");
  }

  @Test
  void aDamagedBundleIsMadeWhole() throws IOException {
    app.write("src/server.jsx", RENDER)
        .write("dist/manifest.json", "{")
        .write("dist/.babel-bridge-staging-999999999-killed/0", "");
    assertThat(bundler.bundle().changed()).isTrue();
    assertThat(app.contents("dist")).isEqualTo(goodBundle);
  }

  @Test
  void anEsbuildThatWasKilledIsStartedAgain() throws IOException {
    List<ProcessHandle> running =
        ProcessHandle.current()
            .children()
            .filter(child -> child.info().command().orElse("").contains("esbuild"))
            .toList();
    assertThat(running).isNotEmpty();
    running.forEach(ProcessHandle::destroyForcibly);
    running.forEach(child -> child.onExit().join());
    app.write("src/server.jsx", RENDER);
    assertThat(bundler.bundle().changed()).isFalse();
  }
}
