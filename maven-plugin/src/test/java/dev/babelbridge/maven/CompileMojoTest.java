package dev.babelbridge.maven;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.babelbridge.internal.engine.SharedEngine;
import dev.babelbridge.testing.RedisServer;
import java.io.File;
import java.io.IOException;
import java.lang.reflect.Field;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.maven.plugin.MojoFailureException;
import org.assertj.core.util.Throwables;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sonatype.plexus.build.incremental.DefaultBuildContext;

class CompileMojoTest {
  private final CompileMojo mojo = new CompileMojo();
  private final List<String> log = new ArrayList<>();
  private Path project;
  private Path out;

  @BeforeEach
  void configureAsMavenDoes(@TempDir Path folder) throws IOException {
    project = Files.createDirectory(folder.resolve("my café"));
    out = project.resolve("target/classes/static");
    mojo.basedir = project.toFile();
    mojo.buildDirectory = project.resolve("target").toFile();
    mojo.sourceDirectory = project.resolve("src/main/js").toFile();
    mojo.outputDirectory = out.toFile();
    mojo.cacheDirectory = folder.resolve("cache").toFile();
    mojo.executionId = "default";
    mojo.rootMode = "upward-optional";
    mojo.cache = true;
    mojo.threads = 1;
    mojo.setLog(new RecordingLog(log));
  }

  private Path write(String name, String text) throws IOException {
    Path file = project.resolve(name);
    Files.createDirectories(file.getParent());
    return Files.writeString(file, text);
  }

  private Path source(String name, String text) throws IOException {
    return write("src/main/js/" + name, text);
  }

  private Path image(String name, int width) throws IOException {
    return source(
        name, "<svg xmlns='http://www.w3.org/2000/svg' width='" + width + "' height='9'/>");
  }

  private void mediaOptions(String options) throws IOException {
    write(".babelrc", "{\"plugins\": [[\"transform-media-imports\", " + options + "]]}");
  }

  private List<String> built() throws Exception {
    mojo.execute();
    try (Stream<Path> files = Files.walk(out)) {
      return files
          .filter(Files::isRegularFile)
          .map(file -> out.relativize(file).toString().replace('\\', '/'))
          .toList();
    }
  }

  @Test
  void compilesEveryKindOfSourceAndNothingElse() throws Exception {
    write(".babelrc", "{\"presets\": [\"@babel/typescript\"], \"ignore\": [\"**/old.js\"]}");
    for (String name :
        "a.ts b/c.JSX d.mts e.cjs types.d.ts old.js a.test.js .hidden.js .git/x.js node_modules/p/x.js a.css"
            .split(" ", -1)) {
      source(name, "");
    }
    Files.writeString(source("a.ts", ""), "let é: number = 1;\r\n", StandardCharsets.UTF_16);
    mojo.excludes = List.of("**/*.test.js");
    assertThat(built()).containsExactlyInAnyOrder("a.js", "b/c.js", "d.mjs", "e.cjs");
    assertThat(Files.readString(out.resolve("a.js"))).startsWith("let é = 1;");
  }

  @Test
  void mediaLandAtTheirUrlWhateverTheConfigSays() throws Exception {
    mediaOptions(
        """
        {"baseDir": "src/main/js", "pathnamePrefix": "https://cdn.example.com/m",
         "outputRoot": "public"}""");
    Path logo = image("my logo.svg", 30);
    source("a.js", "export { src } from './my logo.svg';");
    assertThat(built()).containsExactlyInAnyOrder("a.js", "m/my logo.svg");
    assertThat(out.resolve("a.js")).content().contains("https://cdn.example.com/m/my%20logo.svg");
    assertThat(out.resolve("m/my logo.svg")).hasSameBinaryContentAs(logo);
  }

  @Test
  void aSecondBuildStartsNoContextAndRewritesNothing() throws Exception {
    mediaOptions("{}");
    image("logo.svg", 30);
    source("a.js", "import './logo.svg';");
    mojo.execute();
    FileTime old = FileTime.fromMillis(1_000_000);
    Files.setLastModifiedTime(out.resolve("a.js"), old);
    Files.delete(out.resolve("src/main/js/logo.svg"));
    long contexts = SharedEngine.contextsStarted();
    assertThat(built()).containsExactlyInAnyOrder("a.js", "src/main/js/logo.svg");
    assertThat(SharedEngine.contextsStarted()).isEqualTo(contexts);
    assertThat(Files.getLastModifiedTime(out.resolve("a.js"))).isEqualTo(old);
    assertThat(log).last().asString().startsWith("Compiled 1 file (1 from the cache) and 1 media");
  }

  @Test
  void theEngineOutlivesAnExecution() throws Exception {
    Field running = SharedEngine.class.getDeclaredField("running");
    running.setAccessible(true);
    source("a.js", "1");
    mojo.execute();
    Object engine = running.get(null);
    source("a.js", "2");
    mojo.execute();
    assertThat(running.get(null)).isNotNull().isSameAs(engine);
  }

  @Test
  void staleOutputsGoEvenAcrossAFailedBuildAndOthersFilesStay() throws Exception {
    mediaOptions("{\"hash\": true, \"baseDir\": \"src/main/js\"}");
    write("target/classes/static/index.html", "");
    image("logo.svg", 30);
    Path kept = source("a.js", "import './logo.svg';");
    Path gone = source("deep/gone.js", "");
    List<String> first = built();

    Files.delete(gone);
    source("a.js", "(");
    assertThatThrownBy(mojo::execute).isInstanceOf(MojoFailureException.class);
    source("a.js", "import './logo.svg';");
    image("logo.svg", 40);
    List<String> second = built();
    assertThat(second).hasSize(3).filteredOn(first::contains).containsOnly("a.js", "index.html");
    assertThat(out.resolve("deep")).doesNotExist();

    Files.delete(kept);
    assertThat(built()).containsExactly("index.html");
  }

  @Test
  void whatAnotherExecutionNeedsAndTheUsersOwnMediaAreNeverRemoved() throws Exception {
    mediaOptions("{\"baseDir\": \"web\"}");
    out = project.resolve("web");
    mojo.outputDirectory = out.toFile();
    write("web/own.svg", Files.readString(image("shared.svg", 30)));
    source("a.js", "import './shared.svg';");
    source("b.js", "import './shared.svg'; import '../../../web/own.svg';");
    mojo.includes = List.of("a.js");
    mojo.execute();
    mojo.executionId = "second";
    mojo.includes = List.of("b.js");
    mojo.execute();
    source("b.js", "");
    assertThat(built()).containsOnly("a.js", "b.js", "own.svg", "_/src/main/js/shared.svg");
  }

  @Test
  void reportsEveryErrorAndWritesTheRest() throws Exception {
    mediaOptions("{}");
    Path syntax = source("a.js", "\nlet x = ;");
    Path media = source("b.js", "\n\nimport './missing.png';");
    source("c.js", "1");
    assertThatThrownBy(mojo::execute)
        .isInstanceOf(MojoFailureException.class)
        .hasMessageContainingAll("2 errors", syntax + ":[2,9] Unexpected token\n", media + ":[3,");
    assertThat(log).contains("error: > 2 | let x = ;");
    assertThat(out.resolve("c.js")).exists();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          .babelrc        | {presets: [                                          | .babelrc
          babel.config.js | throw new Error("no such theme")                     | no such theme
          .babelrc        | {presets: ["absent"]}                                | babel-preset-absent
          .babelrc        | {colour: true}                                       | colour
          .babelrc        | {presets: [["@babel/env", {modules: "maybe"}]]}      | modules
          .babelrc        | {plugins: [["transform-media-imports", {hash: 7}]]}  | hash
          """)
  void aBrokenConfigIsOneError(String name, String config, String cause) throws Exception {
    write(name, config);
    image("logo.svg", 30);
    source("a.js", "import './logo.svg';");
    source("deep/b.js", "\nimport '../logo.svg';");
    assertThatThrownBy(mojo::execute).hasMessageContainingAll("found 1 error", cause);
  }

  @Test
  void aFrontEndInAFolderOfItsOwnUsesItsConfigPackagesAndSources() throws Exception {
    write("frontend/babel.config.json", "{\"plugins\": [\"shout\", \"transform-media-imports\"]}");
    write(
        "frontend/node_modules/babel-plugin-shout/index.js",
        "module.exports = () => ({visitor: {NumericLiteral(p) { if (p.node.value == 1) p.node.value = 2; }}});");
    write(
        "frontend/src/logo.svg", "<svg xmlns='http://www.w3.org/2000/svg' width='3' height='9'/>");
    write("frontend/src/a.js", "import './logo.svg'; f(1);");
    mojo.workingDirectory = project.resolve("frontend").toFile();
    assertThat(built()).containsOnly("a.js", "src/logo.svg");
    assertThat(out.resolve("a.js")).content().contains("f(2)");

    source("b.js", "f(1)");
    assertThat(built()).containsOnly("b.js");
    assertThat(out.resolve("b.js")).content().contains("f(2)");
  }

  @Test
  void aMissingWorkingDirectoryFailsAllButAParent() throws Exception {
    mojo.workingDirectory = project.resolve("fronted").toFile();
    assertThatThrownBy(mojo::execute).hasMessageContainingAll("workingDirectory", "fronted");
    mojo.packaging = "pom";
    mojo.execute();
    assertThat(log).last().asString().startsWith("Skipping");
  }

  @Test
  void variablesReachTheConfigOnTopOfMavensOwn() throws Exception {
    write(
        "babel.config.js",
        """
        module.exports = (api) => {
          console.log(api.env(), JSON.stringify(process.env.EMPTY), 'PATH' in process.env);
          return {comments: !api.env('production')};
        };""");
    source("a.js", "// note\nf();");
    mojo.environmentVariables = Map.of("NODE_ENV", "production", "BABEL_ENV", "");
    mojo.execute();
    assertThat(out.resolve("a.js")).hasContent("f();");
    mojo.envName = "test";
    mojo.environmentVariables = Collections.singletonMap("EMPTY", null);
    mojo.execute();
    assertThat(out.resolve("a.js")).content().contains("// note");
    assertThat(log).contains("production undefined true", "test \"\" true");
  }

  @Test
  void importsStayOnlyWithEsModules() throws Exception {
    write(".babelrc", "{\"presets\": [\"@babel/env\"]}");
    source("a.js", "import b from './b.js'; export const c = () => import('./c.js');");
    mojo.execute();
    assertThat(out.resolve("a.js")).content().contains("require(\"./b.js\")");
    mojo.esModules = true;
    mojo.execute();
    assertThat(out.resolve("a.js"))
        .content()
        .contains("import b from './b.js'", "export var c", "import('./c.js')")
        .doesNotContain("require");
  }

  @Test
  void sourcesInThePomsEncodingBecomeUtf8AndUnicodeOnesStayAsTheyAre() throws Exception {
    String code = "f('café €');";
    Path legacy = Files.write(source("legacy.js", ""), code.getBytes("windows-1252"));
    Files.writeString(source("wide.js", ""), code, StandardCharsets.UTF_16);
    source("plain.js", code);
    assertThatThrownBy(mojo::execute).hasMessageContaining(legacy + ": line 1 is not valid UTF-8");
    mojo.encoding = "windows-1252";
    assertThat(built())
        .hasSize(3)
        .allSatisfy(name -> assertThat(Files.readString(out.resolve(name))).isEqualTo(code + "\n"));
    mojo.encoding = "klingon";
    assertThatThrownBy(mojo::execute).hasMessageContaining("no encoding klingon");
  }

  /** The folder's name and the list are as version 0.1.0 wrote them. */
  @Test
  void anUnmarkedListOfOutputsStillPrunesAndIsThenMarked() throws Exception {
    Path list =
        write(
            "target/maven-status/babel-bridge/ac23b118a917caa8/default.lst",
            "a.js\nold pages/#1.js\n");
    write("target/classes/static/old pages/#1.js", "");
    write("target/classes/static/index.html", "");
    source("a.js", "");
    assertThat(built()).containsOnly("a.js", "index.html");
    assertThat(list).hasContent("# babel-bridge outputs, format 2\na.js\n");
  }

  @Test
  void aLaterBuildInTheSameJvmStartsNoContextAndSeesEveryEdit() throws Exception {
    mediaOptions("{}");
    image("logo.svg", 30);
    source("a.js", "export { width } from './logo.svg';");
    mojo.execute();
    long contexts = SharedEngine.contextsStarted();
    image("logo.svg", 41);
    source("b.js", "// note\nf();");
    mojo.execute();
    assertThat(out.resolve("a.js")).content().contains("41");
    assertThat(SharedEngine.contextsStarted()).isEqualTo(contexts);

    write("babel.config.json", "{\"comments\": false}");
    mojo.execute();
    assertThat(out.resolve("b.js")).hasContent("f();");
    write("package.json", "{\"devDependencies\": {\"@babel/core\": \"^8.0.0\"}}");
    write("babel.config.json", "{\"plugins\": [\"./version.cjs\"]}");
    write(
        "version.cjs",
        "module.exports = (api) => (console.log('Babel ' + api.version), {visitor: {}});");
    mojo.execute();
    assertThat(log).anyMatch(line -> line.startsWith("Babel 8."));
  }

  @Test
  void aLaterBuildInTheSameJvmMayGiveAnotherFileTheSameUrl() throws Exception {
    for (String theme : List.of("light", "dark")) {
      mediaOptions("{\"outputRoot\": \"public\", \"baseDir\": \"src/main/js/" + theme + "\"}");
      Path logo = image(theme + "/logo.svg", theme.length());
      source("a.js", "import './" + theme + "/logo.svg';");
      mojo.execute();
      assertThat(project.resolve("public/logo.svg")).hasSameBinaryContentAs(logo);
    }
  }

  @Test
  void withoutTheCacheAPluginStartsAfreshInEachBuild() throws Exception {
    write("babel.config.json", "{\"plugins\": [\"./count.js\"]}");
    write(
        "count.js",
        "let n = 0; module.exports = () => ({visitor: {Identifier(p) { p.node.name += ++n; }}});");
    source("a.js", "id");
    mojo.cache = false;
    mojo.execute();
    mojo.execute();
    assertThat(out.resolve("a.js")).hasContent("id1;");
  }

  /** Builds as a new machine would, with nothing in its own cache, and gives the closing line. */
  private String buildWithAnEmptyCache() throws Exception {
    mojo.cacheDirectory = Files.createTempDirectory(project.getParent(), "cache").toFile();
    mojo.execute();
    return log.get(log.size() - 1);
  }

  @Test
  void aRemoteCacheIsFilledUnlessReadOnlyAndCostsOneWarningOnceItIsDown() throws Exception {
    write(".babelrc", "{}");
    source("a.js", "1");
    source("b.js", "2");
    try (RedisServer redis = RedisServer.start()) {
      mojo.remoteCache = redis.uri().toString();
      mojo.remoteCacheReadOnly = true;
      buildWithAnEmptyCache();
      mojo.remoteCacheReadOnly = false;
      assertThat(buildWithAnEmptyCache()).contains("(0 from the cache)");
      assertThat(buildWithAnEmptyCache()).contains("(2 from the cache)");
    }
    assertThat(buildWithAnEmptyCache()).contains("(0 from the cache)");
    assertThat(log).filteredOn(line -> line.startsWith("warning")).hasSize(1);
  }

  @Test
  void wrongRemoteCacheSettingsFailWithoutShowingAPassword() {
    mojo.remoteCache = "redis://me:open sesame@localhost";
    assertThatThrownBy(mojo::execute)
        .hasMessageContaining("remoteCache is not a URL")
        .satisfies(e -> assertThat(Throwables.getStackTrace(e)).doesNotContain("sesame"));
    mojo.remoteCache = "";
    mojo.remoteCacheExpiry = 0;
    assertThatThrownBy(mojo::execute).hasMessageContaining("expiry must be from 1 second");
  }

  @Test
  @SuppressWarnings("UnnecessaryAssignment") // The test stands in for Maven's injection.
  void anIdeIsToldOfTheOutputFolder() throws Exception {
    List<File> refreshed = new ArrayList<>();
    mojo.ide =
        new DefaultBuildContext() {
          @Override
          public void refresh(File file) {
            refreshed.add(file);
          }
        };
    source("a.js", "");
    mojo.execute();
    assertThat(refreshed).containsExactly(out.toFile());
  }

  @Test
  void twoFilesForOnePathAreRefused() throws Exception {
    write(
        ".babelrc",
        """
        {"overrides": [
          {"test": "**/a/*", "plugins": [["transform-media-imports", {"baseDir": "src/main/js/a"}]]},
          {"test": "**/b/*", "plugins": [["transform-media-imports", {"baseDir": "src/main/js/b"}]]}
        ]}""");
    Path first = image("a/logo.svg", 30);
    image("b/logo.svg", 40);
    source("a/x.js", "import './logo.svg';");
    source("b/x.js", "import './logo.svg';");
    assertThatThrownBy(mojo::execute).hasMessageContaining("already the output path of " + first);
    source("a/x.ts", "");
    assertThatThrownBy(mojo::execute).hasMessageContainingAll("x.ts", "would both become");
  }

  @Test
  void withoutAConfigItWarnsAndStillWritesCodeAndMaps() throws Exception {
    source("my app.js", "let a  =  1");
    mojo.sourceMaps = true;
    assertThat(built()).containsOnly("my app.js", "my app.js.map");
    assertThat(out.resolve("my app.js"))
        .hasContent("let a = 1;\n//# sourceMappingURL=my%20app.js.map\n");
    assertThat(out.resolve("my app.js.map")).content().contains("\"/src/main/js/my app.js\"");
    assertThat(log).anyMatch(line -> line.startsWith("warning: No Babel config"));
  }

  @Test
  void withoutSourcesOrWhenSkippedItWritesNothing() throws Exception {
    mojo.execute();
    source("a.js", "(");
    mojo.skip = true;
    mojo.execute();
    assertThat(project.resolve("target")).doesNotExist();
  }

  @Test
  void refusesToWriteOverItsSources() throws Exception {
    Path file = source("a.js", "let a  =  1");
    mojo.outputDirectory = mojo.sourceDirectory;
    assertThatThrownBy(mojo::execute).hasMessageContaining("must lie outside");
    assertThat(file).hasContent("let a  =  1");
  }
}
