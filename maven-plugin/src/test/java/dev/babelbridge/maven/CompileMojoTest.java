package dev.babelbridge.maven;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.babelbridge.internal.engine.SharedEngine;
import java.io.IOException;
import java.lang.reflect.Field;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugin.logging.SystemStreamLog;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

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
    mojo.setLog(
        new SystemStreamLog() {
          @Override
          public void info(CharSequence line) {
            log.add(line.toString());
          }

          @Override
          public void warn(CharSequence line) {
            log.add("warning: " + line);
          }

          @Override
          public void error(CharSequence line) {
            log.add("error: " + line);
          }
        });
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

  @Test
  void aBrokenConfigIsOneError() throws Exception {
    Path config = write(".babelrc", "{presets: [");
    source("a.js", "");
    source("b.js", "");
    assertThatThrownBy(mojo::execute).hasMessageContainingAll("found 1 error", config.toString());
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
