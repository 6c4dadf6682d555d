package dev.babelbridge.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.babelbridge.Versions;
import dev.babelbridge.cli.Project.Run;
import java.io.BufferedReader;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The archive as a user has it: unpacked far from the checkout, and started through a link. */
class ArchiveIT {
  private static final String NAME = "babel-bridge-" + Versions.library();
  private static final Path TARGET = Project.CHECKOUT.resolve("cli/target");

  @TempDir static Path root;
  private static Project project;

  @BeforeAll
  static void install() throws Exception {
    project = new Project(root.resolve("my café"));
    project.copy("examples/gallery/src", "examples/gallery/src");
    project.copy("examples/gallery/.babelrc", "examples/gallery/.babelrc");
    Path tools = Files.createDirectory(root.resolve("my tools"));
    String archive = TARGET.resolve(NAME + ".tar.gz").toString();
    assertThat(new ProcessBuilder("tar", "xzf", archive, "-C", tools.toString()).start().waitFor())
        .isZero();
    assertThat(tools.toFile().list()).containsExactly(NAME);
    Files.createSymbolicLink(
        project.path("babel-bridge"), tools.resolve(NAME + "/bin/babel-bridge"));
    assertThat(run("./babel-bridge --prepare")).isEqualTo(new Run(0, "", ""));
    assertThat(tools.resolve(NAME + "/lib/classes"))
        .isDirectoryContaining(file -> file.toFile().length() > 1_000_000);
  }

  /** With no locale, and nothing of the user's but a JDK. */
  private static Process start(String script) throws IOException {
    ProcessBuilder shell =
        new ProcessBuilder("sh", "-c", script).directory(project.folder.toFile());
    shell.environment().clear();
    shell.environment().put("PATH", "/usr/bin:/bin");
    shell.environment().put("HOME", root.toString());
    shell.environment().put("JAVA_HOME", System.getProperty("java.home"));
    shell.environment().put("BABEL_BRIDGE_DAEMON", "0");
    return shell.start();
  }

  private static Run run(String script) throws Exception {
    Process process = start(script);
    String out = new String(process.getInputStream().readAllBytes(), UTF_8);
    String err = new String(process.getErrorStream().readAllBytes(), UTF_8);
    return new Run(process.waitFor(), out, err);
  }

  @Test
  void compilesTheGalleryAsTheReadmeSays() throws Exception {
    String readme = Files.readString(Project.CHECKOUT.resolve("README.md"));
    Run run =
        run(readme.lines().filter(line -> line.contains("cd examples/gallery")).findFirst().get());
    assertThat(run.err()).isEmpty();
    assertThat(run.out()).startsWith("Successfully compiled 2 files");
    Path gallery = project.path("examples/gallery");
    String app = Files.readString(gallery.resolve("lib/app.js"));
    List<String> sources =
        Pattern.compile("src: \"(.+)\"").matcher(app).results().map(m -> m.group(1)).toList();
    assertThat(sources).hasSize(5).allSatisfy(src -> assertThat(gallery.resolve(src)).exists());
    assertThat(app).containsIgnoringWhitespaces("width: 480, height: 640");
  }

  @ParameterizedTest
  @ValueSource(strings = {"-Xshare:off", "-XX:+UseSerialGC -Xmx100m", "-XX:+UseZGC"})
  void startsQuietlyWithFlagsThatItsArchiveWasNotMadeFor(String flags) throws Exception {
    Run run =
        run("JAVA_OPTS='" + flags + "' ./babel-bridge probe examples/gallery/src/media/valley.jpg");
    assertThat(run.err()).isEmpty();
    assertThat(run.out()).contains("480", "640").hasLineCount(2);
  }

  @Test
  void takesTheJitOrSaysWhyNot() throws Exception {
    Run run = run("./babel-bridge --version --jit");
    if (run.status() == 0) {
      assertThat(run.out()).contains("(JIT)", "Java 25");
      assertThat(run.err()).isEmpty();
    } else {
      assertThat(Runtime.version().feature()).isNotEqualTo(25);
      assertThat(run.err()).contains("--jit needs JDK 25");
    }
  }

  @Test
  void theJitGivesUpOnAHugeFunctionBeforeTheHeapIsFull() throws Exception {
    Matcher java =
        Pattern.compile("(?m)^\\+ exec (.*/java) ")
            .matcher(run("sh -x ./babel-bridge --jit --version").err());
    assumeTrue(java.find(), "There is no JDK 25");
    Files.writeString(
        root.resolve("Huge.java"),
        """
        void main() {
          var engine =
              dev.babelbridge.polyglot.Engines.newBuilder()
                  .allowExperimentalOptions(true)
                  .option("engine.CompileOnly", "huge")
                  .option("engine.PartialBlockCompilation", "false")
                  .option("engine.BackgroundCompilation", "false")
                  .option("engine.TraceCompilation", "true")
                  .build();
          var context = org.graalvm.polyglot.Context.newBuilder("js").engine(engine).build();
          String huge = "function huge(a) {" + "a.push({n: a.length});".repeat(10_000) + "}";
          context.eval("js", huge + "for (let i = 0; i < 500; i++) huge([]);");
        }
        """);
    Run run =
        run(
            """
            cd "$HOME/my tools/%s/lib" && %s -Xmx300m -XX:+ExitOnOutOfMemoryError \
              -XX:+UnlockExperimentalVMOptions -XX:+EnableJVMCI --upgrade-module-path jit \
              --module-path engine --add-modules org.graalvm.polyglot -cp '*' "$HOME/Huge.java"
            """
                .formatted(NAME, java.group(1)));
    assertThat(run.err()).contains("Graph too big");
    assertThat(run.status()).isZero();
  }

  @Test
  void servesUntilItIsToldToStop() throws Exception {
    Process server = start("exec ./babel-bridge serve --port 0 --no-jit 2>&1");
    try (BufferedReader said = server.inputReader()) {
      String address = said.readLine().replace("Listening on ", "");
      HttpRequest request = HttpRequest.newBuilder(URI.create(address + "healthz")).build();
      assertThat(
              HttpClient.newHttpClient()
                  .send(request, HttpResponse.BodyHandlers.discarding())
                  .statusCode())
          .isEqualTo(200);
      server.toHandle().destroy();
      assertThat(said.lines()).isEmpty();
    } finally {
      server.destroyForcibly().waitFor();
    }
  }

  @Test
  void theZipHoldsTheSame() throws IOException {
    assertThat(Files.size(TARGET.resolve(NAME + ".zip")))
        .isCloseTo(Files.size(TARGET.resolve(NAME + ".tar.gz")), withinPercentage(10));
    try (ZipFile zip = new ZipFile(TARGET.resolve(NAME + ".zip").toFile())) {
      assertThat(zip.stream().map(ZipEntry::getName))
          .allMatch(name -> name.startsWith(NAME + "/"))
          .contains(
              NAME + "/bin/babel-bridge",
              NAME + "/bin/babel-bridge.cmd",
              NAME + "/lib/" + NAME + ".jar",
              NAME + "/THIRD-PARTY-NOTICES.md");
    }
  }
}
