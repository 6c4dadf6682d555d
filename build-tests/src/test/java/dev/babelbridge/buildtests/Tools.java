package dev.babelbridge.buildtests;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.ParameterContext;
import org.junit.jupiter.api.extension.ParameterResolver;

/**
 * Maven and Gradle on a machine with no Node. All tests share one Gradle daemon.
 *
 * <p>Gradle is the one on the PATH. If it is absent or too old its tests are skipped, or fail if
 * {@code BABEL_BRIDGE_REQUIRE_GRADLE=1}.
 */
final class Tools implements AutoCloseable {
  static final Path CHECKOUT = Path.of(System.getProperty("checkout")).normalize();
  private static final Path TARGET = Path.of("target").toAbsolutePath();
  private static final Set<String> NODE =
      Set.of("node", "nodejs", "npm", "npx", "corepack", "yarn", "pnpm");

  record Run(int status, String output) {
    String succeeded() {
      assertThat(status).as(output).isZero();
      return output;
    }
  }

  /** Hands the one instance to tests, and closes it after the last. */
  static final class Shared implements ParameterResolver {
    @Override
    public boolean supportsParameter(ParameterContext parameter, ExtensionContext context) {
      return parameter.getParameter().getType() == Tools.class;
    }

    @Override
    public Tools resolveParameter(ParameterContext parameter, ExtensionContext context) {
      return context
          .getRoot()
          .getStore(ExtensionContext.Namespace.GLOBAL)
          .getOrComputeIfAbsent(Tools.class);
    }
  }

  /** On top of the test's own. */
  final Map<String, String> environment = new HashMap<>();

  private final Path bin = Files.createTempDirectory(TARGET, "path");
  private Boolean hasGradle;

  Tools() throws IOException {
    for (String folder : System.getenv("PATH").split(File.pathSeparator, -1)) {
      for (File program : Objects.requireNonNullElse(new File(folder).listFiles(), new File[0])) {
        Path link = bin.resolve(program.getName());
        if (!NODE.contains(program.getName()) && !Files.isSymbolicLink(link)) {
          Files.createSymbolicLink(link, program.toPath().toAbsolutePath());
        }
      }
    }
  }

  Run maven(Path project, String goal) throws Exception {
    String mvn = Path.of(System.getProperty("maven.home"), "bin", "mvn").toString();
    String downloaded = Path.of(System.getProperty("downloaded")).toUri().toString();
    String settings =
        Files.readString(CHECKOUT.resolve("maven-plugin/src/it/settings.xml"))
            .replace("@localRepositoryUrl@", downloaded);
    Path file = Files.writeString(TARGET.resolve("settings.xml"), settings);
    return run(
        command(
            project,
            mvn,
            "-B",
            "-ntp",
            "--global-settings",
            file.toString(),
            repository(),
            "-Dmaven.test.skip",
            goal));
  }

  Run gradle(Path project, String... arguments) throws Exception {
    return run(gradleCommand(project, arguments));
  }

  ProcessBuilder gradleCommand(Path project, String... arguments) throws Exception {
    Path gradle = bin.resolve("gradle");
    if (hasGradle == null) {
      hasGradle =
          Files.exists(gradle)
              && run(command(TARGET, gradle.toString(), "--version"))
                  .output()
                  .matches("(?s).*Gradle (9|\\d\\d)\\..*");
    }
    if (!hasGradle && "1".equals(System.getenv("BABEL_BRIDGE_REQUIRE_GRADLE"))) {
      throw new AssertionError("There is no Gradle 9 on the PATH");
    }
    assumeTrue(hasGradle, "There is no Gradle 9 on the PATH");
    ProcessBuilder command =
        command(
            project,
            gradle.toString(),
            "--console=plain",
            "--configuration-cache",
            "--build-cache",
            "--warning-mode=fail",
            repository(),
            "-Dorg.gradle.jvmargs=-Xmx768m -XX:TieredStopAtLevel=1 -XX:+UseSerialGC",
            "-Dorg.gradle.daemon.idletimeout=300000");
    command.command().addAll(List.of(arguments));
    return command;
  }

  /** A build cache for the projects in one folder, so that no earlier run of the tests answers. */
  static String withBuildCacheIn(Path folder) throws IOException {
    String script =
        "beforeSettings { it.buildCache.local.directory = new File('%s') }"
            .formatted(folder.resolve("build-cache"));
    return "--init-script=" + Files.writeString(folder.resolve("cache.gradle"), script);
  }

  private static String repository() {
    return "-Dmaven.repo.local=" + TARGET.resolve("repository");
  }

  ProcessBuilder command(Path folder, String... command) {
    ProcessBuilder builder =
        new ProcessBuilder(command).directory(folder.toFile()).redirectErrorStream(true);
    builder.environment().put("PATH", bin.toString());
    builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
    builder.environment().put("GRADLE_USER_HOME", TARGET.resolve("gradle-home").toString());
    builder.environment().put("MAVEN_OPTS", "-Xmx1g");
    builder.environment().putAll(environment);
    return builder;
  }

  private static Run run(ProcessBuilder command) throws IOException, InterruptedException {
    Path log = Files.createTempFile(TARGET, "build", ".log");
    Process process = command.redirectOutput(log.toFile()).start();
    try {
      assertThat(process.waitFor(15, TimeUnit.MINUTES)).as("%s ends", command.command()).isTrue();
      return new Run(process.exitValue(), new String(Files.readAllBytes(log), UTF_8));
    } finally {
      process.destroy();
    }
  }

  /** Only the daemons of the tests' own Gradle home stop. */
  @Override
  public void close() throws IOException {
    if (Boolean.TRUE.equals(hasGradle)) {
      command(TARGET, bin.resolve("gradle").toString(), "--stop")
          .redirectOutput(ProcessBuilder.Redirect.DISCARD)
          .start()
          .onExit()
          .join();
    }
  }
}
