package dev.babelbridge.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import org.awaitility.core.ThrowingRunnable;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WatchTest {
  private Project project;
  private Thread watcher;

  @BeforeEach
  void makeProject(@TempDir Path folder) throws IOException {
    project = new Project(folder);
    project.write(".babelrc", "{plugins: ['transform-media-imports']}");
    project.write("src/a.js", "export {width} from '../a.png'");
    project.write("src/b.js", "// note\nb");
    project.copy("test-fixtures/media/made/png-rgba.png", "a.png");
  }

  @AfterEach
  void stop() throws InterruptedException {
    watcher.interrupt();
    watcher.join();
  }

  private void watch(String flags) {
    watcher = new Thread(() -> project.run("src --watch --threads 1 " + flags));
    watcher.start();
  }

  private static void eventually(ThrowingRunnable check) {
    await().pollInterval(Duration.ofMillis(20)).atMost(Duration.ofMinutes(2)).untilAsserted(check);
  }

  private void expect(String file, String text) {
    eventually(() -> assertThat(project.path(file)).content().contains(text));
  }

  private static void expect(ByteArrayOutputStream stream, String text) {
    eventually(() -> assertThat(stream.toString(UTF_8)).contains(text));
  }

  @Test
  void followsSourcesMediaAndConfigsThroughErrors() throws IOException {
    watch("-d lib --verbose --no-cache --manifest media.json");
    expect("lib/a.js", "301");
    expect(project.out, "Successfully");

    project.copy("test-fixtures/media/made/png-palette.png", "a.png");
    expect("lib/a.js", "123");
    expect("media.json", "123");
    project.out.reset();
    project.copy("test-fixtures/media/made/png-rgba.png", "a.png");
    expect(project.out, "src/a.js -> ");
    assertThat(project.out.toString(UTF_8)).doesNotContain("src/b.js");

    project.write("src/b.js", "let = = ");
    expect(project.err, "src/b.js:1:");
    Files.move(
        project.write("src/.b.swp", "// note\nsaved"),
        project.path("src/b.js"),
        StandardCopyOption.REPLACE_EXISTING);
    expect("lib/b.js", "saved;");

    project.write("src/new/c.js", "export {height} from './late.png'");
    expect(project.err, "late.png");
    project.copy("test-fixtures/media/made/png-rgba.png", "src/new/late.png");
    expect("lib/new/c.js", "167");

    project.write(".babelrc", "{broken");
    expect(project.err, ".babelrc");
    project.write(".babelrc", "{}");
    expect("lib/a.js", "../a.png");
    project.write("src/.babelrc", "{comments: false}");
    eventually(() -> assertThat(project.path("lib/b.js")).hasContent("saved;"));
  }

  @Test
  void aJoinedFileLosesADeletedSource() throws IOException {
    watch("-o src/all.js");
    expect("src/all.js", "301");
    Files.delete(project.path("src/a.js"));
    eventually(() -> assertThat(project.path("src/all.js")).hasContent("// note\nb;\n"));
  }

  @Test
  void aJoinedFileIsWholeAfterASkippedFirstBuild() throws IOException {
    watch("-o all.js --skip-initial-build");
    editOnceReady("all.js");
    assertThat(project.path("all.js")).content().contains("301");
  }

  @Test
  void aManifestIsWholeAfterASkippedFirstBuild() throws IOException {
    watch("-d lib --manifest media.json --skip-initial-build");
    editOnceReady("lib/b.js");
    expect("media.json", "{");
    assertThat(project.path("media.json")).content().contains("a.png");
  }

  private void editOnceReady(String output) throws IOException {
    expect(project.out, "The watcher is ready.");
    assertThat(project.path(output)).doesNotExist();
    project.write("src/b.js", "edited");
    expect(output, "edited;");
  }

  @Test
  void aSourceGetsTheOutputThatItsRivalGaveUp() throws IOException {
    project.write("src/b.jsx", "rival");
    watch("-d lib");
    expect(project.err, "also that of src/b.js");
    Files.delete(project.path("src/b.js"));
    expect("lib/b.js", "rival;");
  }

  @Test
  void canWaitForTheFirstChange() {
    watch("-d lib --skip-initial-build");
    eventually(
        () -> {
          project.write("src/b.js", "edited");
          Thread.sleep(200);
          assertThat(project.path("lib/b.js")).hasContent("edited;");
        });
    assertThat(project.path("lib/a.js")).doesNotExist();
  }
}
