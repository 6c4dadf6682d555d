package dev.babelbridge.build;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.babelbridge.Babel;
import dev.babelbridge.BabelException;
import dev.babelbridge.Options;
import dev.babelbridge.Projects;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What the build API adds to the command line, whose tests cover the rest. */
class BuildTest {
  private static final String MEDIA = "{plugins: [['transform-media-imports', {baseDir: '%s'}]]}";

  @TempDir static Path root;
  private static Babel babel;
  private Path project;

  @BeforeAll
  static void open() {
    babel = Projects.babel(root).threads(1).build();
  }

  @AfterAll
  static void close() {
    babel.close();
  }

  @BeforeEach
  void makeProject() throws IOException {
    project = Files.createTempDirectory(root, "project");
    write("src/.babelrc", MEDIA.formatted(project.resolve("src")));
    write("src/a.js", "export {width} from './img/a.png'");
    write("src/b.mjs", "b( 1 )");
    Projects.copy("media/made/png-rgba.png", project.resolve("src/img/a.png"));
  }

  private Path write(String name, String text) {
    return Projects.write(project, name, text);
  }

  private Path path(String name) {
    return project.resolve(name);
  }

  private Build.Builder site() {
    return Build.builder(babel).input(path("src")).webRoot(path("www"));
  }

  private Build.Builder prunedSite() {
    return site().prune(path("lists"), "main");
  }

  @Test
  void aWebRootGetsCodeMapsAndMedia() throws Exception {
    BuildResult result = site().options(Options.builder().sourceMaps(true).build()).build().run();
    assertThat(result.errors()).isEmpty();
    assertThat(result.outputs().stream().map(file -> path("www").relativize(file).toString()))
        .containsExactly("img/a.png", "a.js.map", "a.js", "b.mjs.map", "b.mjs");
    assertThat(path("www/b.mjs")).content().isEqualTo("b(1);\n//# sourceMappingURL=b.mjs.map\n");
    assertThat(path("www/img/a.png")).hasSameBinaryContentAs(path("src/img/a.png"));
  }

  @Test
  void anUpdateBuildsOnlyWhatAChangeTouches() throws Exception {
    Build build = site().build();
    Thread.sleep(50);
    assertThat(build.update().compiled()).isEqualTo(2);
    assertThat(build.changedSources()).isEmpty();

    Projects.copy("media/made/png-palette.png", path("src/img/a.png"));
    Path added = write("src/c.js", "c");
    assertThat(build.changedSources()).containsExactly(path("src/a.js"), added);
    assertThat(build.update().outputs()).doesNotContain(path("www/b.mjs"));
    assertThat(path("www/a.js")).content().contains("123");

    write("src/.babelrc", "{}");
    assertThat(build.changedSources()).hasSize(3);
  }

  @Test
  void prunesOnlyItsOwnStaleFilesAndOnlyAfterASuccess() throws Exception {
    Path foreign = write("www/index.html", "");
    Build build = prunedSite().build();
    build.update();
    Files.delete(path("src/a.js"));
    write("src/c.js", "let = = ");
    assertThat(build.update().removed()).isEmpty();
    assertThat(build.update().removed()).as("c.js still fails").isEmpty();

    write("src/c.js", "c");
    assertThat(build.update().removed())
        .containsExactlyInAnyOrder(path("www/a.js"), path("www/img/a.png"));
    assertThat(path("www").toFile().list())
        .containsExactlyInAnyOrder("b.mjs", "c.js", foreign.getFileName().toString());
  }

  @Test
  void opensAListOfFormatOneAndSparesWhatOtherListsHold() throws Exception {
    write("www/old é.js", "");
    write("www/shared.js", "");
    Path outside = write("outside.js", "");
    write("lists/main.lst", "old é.js\nshared.js\n../outside.js\n");
    write("lists/other.lst", "shared.js\n");
    assertThat(prunedSite().build().run().removed()).containsExactly(path("www/old é.js"));
    assertThat(outside).exists();
    assertThat(path("lists/main.lst"))
        .hasContent("# babel-bridge outputs, format 2\na.js\nb.mjs\nimg/a.png\n");
  }

  @Test
  void leavesAListOfANewerFormatAlone() throws Exception {
    String newer = "# babel-bridge outputs, format 3\nold.js\n";
    write("lists/main.lst", newer);
    Path old = write("www/old.js", "");
    List<String> warnings = new ArrayList<>();
    BuildListener listener =
        new BuildListener() {
          @Override
          public void warning(String message) {
            warnings.add(message);
          }
        };
    assertThat(prunedSite().listener(listener).build().run().succeeded()).isTrue();
    assertThat(warnings).singleElement().asString().contains("main.lst has format 3");
    assertThat(old).exists();
    assertThat(path("lists/main.lst")).hasContent(newer);
  }

  @Test
  void aCodePageAppliesOnlyToWhatIsNotUtf8() throws Exception {
    Files.writeString(path("src/a.js"), "// é", ISO_8859_1);
    write("src/b.mjs", "// é");
    assertThat(site().build().run().errors())
        .singleElement()
        .asString()
        .contains("not valid UTF-8");
    assertThat(site().encoding(ISO_8859_1).build().run().errors()).isEmpty();
    assertThat(Files.readString(path("www/a.js"))).isEqualTo("// é\n");
    assertThat(Files.readString(path("www/b.mjs"))).isEqualTo("// é\n");
  }

  @Test
  void aBrokenConfigIsOneError() throws Exception {
    write("src/c.js", "import './img/a.png'");
    for (String config :
        List.of("{presets: ['absent']}", "{plugins: [['transform-media-imports', {hash: 7}]]}")) {
      write("src/.babelrc", config);
      assertThat(site().build().run().errors()).singleElement().isInstanceOf(BabelException.class);
    }
  }

  @Test
  void refusesWhatCannotWork() {
    assertThatIllegalArgumentException().isThrownBy(() -> Build.builder(babel).build());
    assertThatIllegalArgumentException().isThrownBy(() -> site().inputText("", null).build());
    assertThatIllegalArgumentException()
        .isThrownBy(() -> site().inputs(path("src"), List.of(Path.of("../a.js"))));
    assertThatThrownBy(() -> site().input(path("scr")).build().run())
        .isInstanceOf(BuildException.class)
        .hasMessageEndingWith("scr: no such file");
  }
}
