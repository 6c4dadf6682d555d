package dev.babelbridge.cli;

import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;

import dev.babelbridge.cli.Project.Run;
import dev.babelbridge.internal.engine.SharedEngine;
import dev.babelbridge.internal.json.Fields;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;

/** Where the command does more than {@code @babel/cli}. */
@ParameterizedClass
@EnumSource(Project.Way.class)
class CompileTest {
  @Parameter Project.Way way;
  private Project project;

  @BeforeEach
  void makeProject(@TempDir Path folder) throws IOException {
    project = new Project(folder, way);
    project.write("src/a.js", "a( 1 )");
  }

  @Test
  void reportsEveryFailureAndWritesTheRest() throws IOException {
    project.write("src/0.js", "let x = ;");
    project.write("src/z.js", "\n)");
    Run run = project.run("src -d lib");
    assertThat(run.status()).isOne();
    assertThat(run.err())
        .containsSubsequence("src/0.js:1:8: Unexpected token", "> 1 | let x = ;", "src/z.js:2:0")
        .contains("1 file compiled, 2 failed")
        .doesNotContain("\033");
    assertThat(project.path("lib").toFile().list()).containsExactly("a.js");

    assertThat(project.run("src").out()).isEqualTo("a(1);\n\n");
    project.write("all.js", "earlier");
    assertThat(project.run("src/0.js -o all.js").status()).isOne();
    assertThat(project.path("all.js")).hasContent("earlier");
  }

  @Test
  void saysOnceWhatHoldsForAllFiles() throws IOException {
    project.write("src/b.js", "b");
    project.write(".babelrc", "{plugins: [['transform-media-imports', {hahs: true}]]}");
    assertThat(project.run("src -d lib").err()).containsOnlyOnce("hahs");
    project.write(".babelrc", "{presets: ['absent']}");
    assertThat(project.run("src -d lib").err())
        .containsOnlyOnce("Cannot find")
        .contains("src/a.js", "src/b.js");
  }

  @Test
  void anUnchangedRebuildStartsNoEngineAndTouchesNothing() throws IOException {
    project.terminal = true;
    assertThat(project.run("src -d lib --cache-dir cache").out()).contains("1 file", "0 cached");
    FileTime old = FileTime.fromMillis(0);
    Files.setLastModifiedTime(project.path("lib/a.js"), old);
    long contexts = SharedEngine.contextsStarted();
    assertThat(project.run("src -d lib --cache-dir cache").out()).contains("1 cached");
    assertThat(SharedEngine.contextsStarted()).isEqualTo(contexts);
    assertThat(Files.getLastModifiedTime(project.path("lib/a.js"))).isEqualTo(old);
    assertThat(project.run("src -d lib --cache-dir cache --no-cache").out()).contains("0 cached");
  }

  @Test
  void aPipeGetsOnlyTheWordsOfBabelCli() {
    project.outPiped = true;
    for (boolean personWatchesStderr : new boolean[] {false, true}) {
      project.terminal = personWatchesStderr;
      assertThat(project.run("src -d lib --verbose").out())
          .matches("src/a.js -> lib/a.js\nSuccessfully compiled 1 file with Babel \\(\\d+ms\\).\n");
      assertThat(project.run("src -o all.js --verbose").out()).isEmpty();
    }
  }

  @Test
  void aRunKnowsNothingOfTheOneBefore() throws IOException {
    project.write(
        ".babelrc",
        "{plugins: [['transform-media-imports', {baseDir: 'src', outputRoot: 'out'}]]}");
    project.copy("test-fixtures/media/made/png-rgba.png", "one/a.png");
    project.copy("test-fixtures/media/made/png-palette.png", "two/a.png");
    project.write("src/a.js", "import './a.png'");
    for (String folder : new String[] {"one", "two"}) {
      Files.deleteIfExists(project.path("src/a.png"));
      Files.createSymbolicLink(project.path("src/a.png"), project.path(folder + "/a.png"));
      project.environment = Map.of("BABEL_BRIDGE_CACHE_DIR", "cache");
      assertThat(project.run("src -d lib").err()).isEmpty();
    }
    Files.move(project.path("cache"), project.path("emptied"));
    project.terminal = true;
    assertThat(project.run("src -d lib").out()).contains("0 cached");
    assertThat(project.path("cache")).isNotEmptyDirectory();
  }

  @Test
  void whatAConfigSaysAsItLoadsIsSaidInEachRun() throws IOException {
    project.write("babel.config.js", "console.warn('for ' + process.env.WHO); module.exports = {}");
    for (String who : new String[] {"me", "me", "you"}) {
      project.environment = Map.of("WHO", who);
      Files.writeString(project.path("src/a.js"), ";a()", StandardOpenOption.APPEND);
      assertThat(project.run("src -d lib").err()).isEqualTo("for " + who + "\n");
    }
  }

  @Test
  void anEditStartsNoContextInADaemon() throws IOException {
    project.run("src -d lib");
    long contexts = SharedEngine.contextsStarted();
    project.write("src/a.js", "edited");
    assertThat(project.run("src/a.js").out()).startsWith("edited;");
    assertThat(SharedEngine.contextsStarted() - contexts)
        .isEqualTo(way == Project.Way.IN_PROCESS ? 1 : 0);
  }

  @Test
  void coloursFramesOnlyForThoseWhoWantIt() throws IOException {
    project.write("src/a.js", "let $1 = ;");
    project.terminal = true;
    assertThat(project.run("src").err()).contains("\033[1;31m>", "let $1 = ;");
    assertThat(project.run("src --no-highlight-code").err()).doesNotContain("31m");
    project.environment = Map.of("NO_COLOR", "1");
    assertThat(project.run("src").err()).doesNotContain("31m");
  }

  @Test
  void losesNoSource() throws IOException {
    Files.createSymbolicLink(project.path("link"), project.path("src"));
    for (String command :
        new String[] {
          "src -d src",
          "src -d link",
          "src/a.js -o src/a.js",
          "src -d . --delete-dir-on-start",
          "src -d link --delete-dir-on-start",
          "src/a.js -d src --delete-dir-on-start"
        }) {
      Run run = project.run(command);
      assertThat(run.status()).as(command).isNotZero();
      assertThat(run.err()).containsPattern("would (replace|delete)");
      assertThat(project.path("src/a.js")).hasContent("a( 1 )");
    }
  }

  @Test
  void aJoinedFileReplacesNoSourceOfAnInputFolder() throws IOException {
    project.write("src/broken.js", "let = = ");
    for (String name : new String[] {"src/a.js", "src/broken.js"}) {
      String before = Files.readString(project.path(name));
      assertThat(project.run("src -o " + name).err()).contains("would replace the input " + name);
      assertThat(project.path(name)).hasContent(before);
    }
    assertThat(project.run("src -o src/broken.js --ignore src/broken.js").status()).isZero();
    assertThat(project.path("src/broken.js")).hasContent("a(1);\n");
  }

  @Test
  void linksLeadNoOutputOntoAnotherSource() throws IOException {
    project.write("src/a.jsx", "other");
    Files.createSymbolicLink(project.path("link"), project.path("src"));
    assertThat(project.run("src -d link").err()).contains("src/a.jsx", "would replace an input");
    assertThat(project.run("src -d lib --manifest link/a.js").err()).contains("would replace");
    assertThat(project.path("src/a.js")).hasContent("a( 1 )");
  }

  @Test
  void deletesNoFolderThatASourceLinksInto() throws IOException {
    project.write("lib/shared/b.js", "b( 2 )");
    Files.createSymbolicLink(project.path("src/shared"), project.path("lib/shared"));
    Run run = project.run("src -d lib --delete-dir-on-start");
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains("would delete src/shared/b.js");
    assertThat(project.path("lib/shared/b.js")).hasContent("b( 2 )");
  }

  @Test
  void twoSourcesCannotShareAnOutput() throws IOException {
    project.write("src/a.jsx", "other");
    assertThat(project.run("src -d lib").err()).contains("src/a.jsx", "also that of src/a.js");
    assertThat(project.path("lib/a.js")).hasContent("a(1);");
  }

  @Test
  void walksNeitherItsOutputNorInCircles() throws IOException {
    Files.createSymbolicLink(project.path("src/again"), project.path("src"));
    project.run(". -d lib");
    assertThat(project.run(". -d lib").status()).isZero();
    assertThat(project.contents()).containsOnlyKeys("src/a.js", "lib/src/a.js");
  }

  @Test
  void takesFilesAsPeopleSaveThem() throws IOException {
    Files.writeString(project.path("src/LOUD.JS"), "é(\r\n1)\r\n", UTF_16);
    Files.setPosixFilePermissions(
        project.path("src/a.js"), PosixFilePermissions.fromString("rwxr-x---"));
    project.write("src/typed.ts", "");
    Run run = project.run("-s src -d lib");
    assertThat(run.err()).contains("--extensions");
    assertThat(project.path("lib/LOUD.js")).content().startsWith("é(1);");
    assertThat(project.path("lib/a.js")).isExecutable();
    project.stdin = "é( 2 )".getBytes(UTF_16);
    assertThat(project.run("--no-babelrc").out()).startsWith("é(2);");
  }

  @Test
  void aFolderMayHaveACommandsName() throws IOException {
    project.write("config/b.js", "b");
    assertThat(project.run("config -d lib").status()).isZero();
    assertThat(project.path("lib/b.js")).hasContent("b;");
  }

  @Test
  void writesAManifestAlsoFromTheCache() throws IOException {
    project.write(".babelrc", "{plugins: [['transform-media-imports', {baseDir: 'src'}]]}");
    project.write("src/a.js", "import './img/a b.png'");
    project.copy("test-fixtures/media/made/png-rgba.png", "src/img/a b.png");
    for (String name : new String[] {"fresh.json", "cached.json"}) {
      project.run("src -d lib --manifest " + name);
      Fields manifest = Fields.parse(Files.readString(project.path(name)));
      assertThat(manifest.map()).containsOnlyKeys("src/img/a b.png");
      assertThat(manifest.optionalObject("src/img/a b.png").orElseThrow().map())
          .containsAllEntriesOf(Map.of("src", "/img/a%20b.png", "width", 301, "height", 167));
    }
  }

  @Test
  void explainsWrongUsage() {
    assertThat(project.run("src --out-dri lib"))
        .extracting(Run::status, Run::out)
        .containsExactly(2, "");
    assertThat(project.run("src --out-dri lib").err()).contains("--out-dir");
    assertThat(project.run("src --babel 6").err()).contains("7 or 8");
    assertThat(project.run("src --threads 0").status()).isEqualTo(2);
    assertThat(project.run("src -d src/a.js/lib").err()).contains("cannot prepare");
  }
}
