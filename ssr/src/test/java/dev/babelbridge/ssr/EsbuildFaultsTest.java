package dev.babelbridge.ssr;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A script stands in esbuild's place, and misbehaves. */
@DisabledOnOs(OS.WINDOWS)
class EsbuildFaultsTest {
  @TempDir Path temp;

  /** The script finds the real program in {@code $real}. */
  private SourceProject withProgram(String script) throws IOException {
    SourceProject app = new SourceProject(temp);
    Path real;
    try (Stream<Path> systems = Files.list(SourceProject.PACKAGES.resolve("@esbuild"))) {
      real = systems.findFirst().orElseThrow();
    }
    Files.delete(temp.resolve("node_modules/esbuild"));
    Files.copy(
        SourceProject.PACKAGES.resolve("esbuild/package.json"),
        app.prepare("node_modules/esbuild/package.json"));
    String home = "node_modules/@esbuild/" + real.getFileName();
    app.write(home + "/package.json", "{}")
        .write(home + "/bin/esbuild", "#!/bin/sh\nreal='" + real + "/bin/esbuild'\n" + script)
        .write("src/server.jsx", "import './a.css'; export const render = () => ''")
        .write("src/a.css", "a { color: red }");
    Files.setPosixFilePermissions(
        temp.resolve(home + "/bin/esbuild"), PosixFilePermissions.fromString("rwx------"));
    return app;
  }

  @Test
  void oneThatHangsIsStoppedWithItsChildren() throws IOException {
    SourceProject app = withProgram("sleep 600 & echo $$ $! > pids; wait");
    try (Bundler bundler = app.bundler().timeout(Duration.ofSeconds(2)).build()) {
      assertThat(SourceProject.failure(bundler)).contains("bin/esbuild gave no answer for 2 s");
    }
    for (String pid : Files.readString(temp.resolve("pids")).strip().split(" ", -1)) {
      // A dead process that nobody has reaped has no command.
      await()
          .until(
              () ->
                  ProcessHandle.of(Long.parseLong(pid)).flatMap(p -> p.info().command()).isEmpty());
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"metafile", "outputFiles", "inputs", "imports", "outputs"})
  void anAnswerWithoutAFieldIsAnError(String field) throws IOException {
    String renamed = "X" + field.substring(1);
    String filter =
        "process.stdin.on('data', (b) => process.stdout.write(b.latin1Slice().replaceAll('%s', '%s'), 'latin1'))";
    SourceProject app =
        withProgram("$real \"$@\" | node -e \"" + filter.formatted(field, renamed) + "\"");
    try (Bundler bundler = app.bundler().build()) {
      assertThat(SourceProject.failure(bundler)).contains("esbuild", field);
    }
    assertThat(temp.resolve("dist")).doesNotExist();
  }
}
