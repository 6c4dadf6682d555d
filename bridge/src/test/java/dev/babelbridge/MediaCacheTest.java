package dev.babelbridge;

import static dev.babelbridge.Projects.write;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A cached result follows all that the search for a media file looked at. */
class MediaCacheTest {
  @TempDir static Path root;
  private static Babel babel;
  private Path project;

  @BeforeAll
  static void start() {
    babel = Projects.babel(root).build();
  }

  @AfterAll
  static void stop() {
    babel.close();
  }

  @BeforeEach
  void makeProject() throws IOException {
    project = Files.createTempDirectory(root, "project");
    write(project, ".babelrc", "{plugins: ['transform-media-imports']}");
  }

  private Path image(String name) {
    return Projects.copy("media/made/png-rgba.png", project.resolve(name));
  }

  /** Compiles twice, and checks that the second answer is the first, from the cache. */
  private TransformResult compile(String code) {
    Options options =
        Options.builder().set("cwd", project.toString()).filename("src/index.js").build();
    TransformResult first = babel.transform(code, options);
    TransformResult second = babel.transform(code, options);
    assertThat(second.cached()).isTrue();
    assertThat(second.code()).isEqualTo(first.code());
    return second;
  }

  private List<String> pathnames(String code) {
    return compile(code).media().stream().map(MediaAsset::pathname).toList();
  }

  @Test
  void followsATsconfigItsBaseAndANearerOne() {
    String code = "import '@art/a.png'";
    String paths = "{\"compilerOptions\": {\"paths\": {\"@art/*\": [\"./%s/*\"]}}}";
    List.of("one/a.png", "two/a.png", "src/three/a.png").forEach(this::image);
    write(project, "tsconfig.json", "{\"extends\": \"./base.json\"}");
    write(project, "base.json", paths.formatted("one"));
    assertThat(pathnames(code)).containsExactly("/one/a.png");
    write(project, "base.json", paths.formatted("two"));
    assertThat(pathnames(code)).containsExactly("/two/a.png");
    write(project, "tsconfig.json", paths.formatted("one"));
    assertThat(pathnames(code)).containsExactly("/one/a.png");
    write(project, "src/jsconfig.json", paths.formatted("three"));
    assertThat(pathnames(code)).containsExactly("/src/three/a.png");
  }

  @Test
  void followsAComputedFolder() throws IOException {
    String code = "import(`./flags/${name}.png`)";
    assertThat(pathnames(code)).isEmpty();
    Path first = image("src/flags/old/fi.png");
    assertThat(pathnames(code)).containsExactly("/src/flags/old/fi.png");
    image("src/flags/old/se.png");
    assertThat(pathnames(code)).containsExactly("/src/flags/old/fi.png", "/src/flags/old/se.png");
    Files.delete(first);
    assertThat(pathnames(code)).containsExactly("/src/flags/old/se.png");
  }

  @Test
  void followsAnOptionalFile() throws IOException {
    String code = "try { require('./a.png') } catch {}";
    assertThat(pathnames(code)).isEmpty();
    Path file = image("src/a.png");
    assertThat(pathnames(code)).containsExactly("/src/a.png");
    Files.delete(file);
    assertThat(pathnames(code)).isEmpty();
  }

  @Test
  void followsTextThatIsWrittenIntoCode() {
    String code = "export {default} from './a.svg?raw'";
    write(project, "src/a.svg", "<one/>");
    assertThat(compile(code).code()).contains("<one/>");
    write(project, "src/a.svg", "<two/>");
    assertThat(compile(code).code()).contains("<two/>");
  }

  @Test
  void warnsOfABaseDirUntilItExists() {
    write(project, ".babelrc", "{plugins: [['transform-media-imports', {baseDir: 'art'}]]}");
    image("src/a.png");
    assertThat(compile("import './a.png'").warnings())
        .singleElement()
        .asString()
        .contains("\"baseDir\"", project.resolve("art").toString());
    image("art/b.png");
    assertThat(compile("import './a.png'").warnings()).isEmpty();
  }
}
