package dev.babelbridge.internal.files;

import static org.assertj.core.api.Assertions.assertThat;

import dev.babelbridge.Babel;
import dev.babelbridge.Projects;
import dev.babelbridge.build.Build;
import dev.babelbridge.build.BuildResult;
import dev.babelbridge.build.OutputFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A real process is stopped in the middle of a write, and then killed. */
class TemporaryFilesTest {
  @TempDir Path project;
  private Process writer;

  /** Starts to write each file, names its temporary file, and never finishes. */
  static final class StalledWriter {
    public static void main(String[] files) throws IOException {
      write(files, 0);
    }

    private static void write(String[] files, int next) throws IOException {
      if (next == files.length) {
        System.in.read();
        return;
      }
      Disk.replace(
          Path.of(files[next]),
          (temporary, out) -> {
            System.out.println(temporary);
            write(files, next + 1);
          });
    }
  }

  private Path[] stall(String first, String second) throws IOException {
    writer =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-cp",
                System.getProperty("java.class.path"),
                StalledWriter.class.getName(),
                project.resolve(first).toString(),
                project.resolve(second).toString())
            .start();
    return writer.inputReader().lines().limit(2).map(Path::of).toArray(Path[]::new);
  }

  @AfterEach
  void kill() throws InterruptedException {
    if (writer != null) {
      writer.destroyForcibly().waitFor();
    }
  }

  @Test
  void aCachedBuildRemovesThoseOfAKilledBuildButNotOfARunningOne() throws Exception {
    Projects.write(
        project,
        ".babelrc",
        "{plugins: [['transform-media-imports', {baseDir: 'src', outputRoot: 'public'}]]}");
    Projects.write(project, "src/a.js", "import './img/a.png'");
    Projects.copy("media/made/png-rgba.png", project.resolve("src/img/a.png"));
    Path[] left = stall("public/videos/no-longer-imported.mp4", "lib/deep/b.js");
    try (Babel babel = Projects.babel(project).build()) {
      Build build = Build.builder(babel).input(Path.of("src")).outDir(Path.of("lib")).build();
      build.run();
      assertThat(left).hasSize(2).allMatch(Files::exists);
      kill();
      BuildResult result = build.run();
      assertThat(result.cached()).isOne();
      assertThat(left).noneMatch(Files::exists);
    }
  }

  @Test
  void theLockAloneShowsAWriterInAnotherContainer() throws Exception {
    Path temporary = stall("a", "b")[0];
    Path foreign = Files.move(temporary, project.resolve(".babel-bridge-1-1-ab.tmp"));
    OutputFiles.removeAbandoned(project);
    assertThat(foreign).exists();
    kill();
    OutputFiles.removeAbandoned(project);
    assertThat(project).isEmptyDirectory();
  }

  @Test
  void thoseOfTheFirstReleaseGoByAgeAndOtherFilesStay() throws IOException {
    for (String name : new String[] {".0123456789abcdef.tmp", ".cafe.tmp", "notes.tmp"}) {
      Files.setLastModifiedTime(Projects.write(project, name, ""), FileTime.fromMillis(0));
    }
    Projects.write(project, ".fedcba9876543210.tmp", "being written");
    OutputFiles.removeAbandoned(project);
    assertThat(project.toFile().list())
        .containsExactlyInAnyOrder(".cafe.tmp", "notes.tmp", ".fedcba9876543210.tmp");
  }
}
