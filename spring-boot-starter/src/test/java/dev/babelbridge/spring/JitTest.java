package dev.babelbridge.spring;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.abort;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledIfSystemProperty;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Programs that call {@code turnOn}, each in a JVM of its own. */
@EnabledOnOs(OS.LINUX)
@DisabledIfSystemProperty(named = "boot.version", matches = "4.*", disabledReason = "Once will do")
class JitTest {
  /** Says whether the JIT is on, and runs until its input ends. */
  static final class Program {
    public static void main(String[] args) throws IOException {
      if (!Boolean.getBoolean("forgot")) {
        Jit.turnOn();
      }
      System.out.println("JIT " + dev.babelbridge.polyglot.Jit.whyOff().orElse("on"));
      System.in.readAllBytes();
    }
  }

  private final List<Process> started = new ArrayList<>();
  @TempDir Path temporary;

  @AfterEach
  void stop() {
    started.forEach(process -> process.destroyForcibly().onExit().join());
  }

  /** All that the program prints, up to its verdict. */
  private String start(Path jdk, String... flags) throws IOException {
    List<String> command = new ArrayList<>(List.of(jdk.resolve("bin/java").toString()));
    command.add("-Djava.io.tmpdir=" + temporary);
    command.add("--enable-native-access=ALL-UNNAMED");
    command.addAll(List.of(flags));
    command.addAll(List.of("-cp", System.getProperty("java.class.path"), Program.class.getName()));
    ProcessBuilder builder = new ProcessBuilder(command).redirectErrorStream(true);
    builder.environment().keySet().removeAll(List.of("XDG_CACHE_HOME", "BABEL_BRIDGE_JIT"));
    Process process = builder.start();
    started.add(process);
    StringBuilder output = new StringBuilder();
    for (String line = ""; line != null && !line.startsWith("JIT "); ) {
      line = process.inputReader(UTF_8).readLine();
      output.append(line).append('\n');
    }
    return output.toString();
  }

  private String[] folders() {
    return temporary.toFile().list();
  }

  @Test
  void worksWithoutAHomeAndTidiesUpAfterAKill() throws Exception {
    // Not even root can write below a file.
    String noHome = "-Duser.home=/dev/null";
    assertThat(start(jdk25(), noHome)).isEqualTo("JIT on\n");
    String killed = folders()[0];
    started.get(0).destroyForcibly().waitFor();

    assertThat(start(jdk25(), noHome)).isEqualTo("JIT on\n");
    assertThat(folders()).hasSize(1).doesNotContain(killed);
    assertThat(start(jdk25(), noHome)).isEqualTo("JIT on\n");
    assertThat(folders()).hasSize(2);

    for (Process process : started.subList(1, 3)) {
      process.getOutputStream().close();
      assertThat(process.waitFor()).isZero();
    }
    assertThat(folders()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          -XX:+RecordDynamicDumpInfo                    | not work with -XX:+RecordDynamicDumpInfo | turnOn
          -Dbabel-bridge.jit=false                      | switched off                             | turnOn
          -Djava.io.tmpdir=/dev/null/a                  | cannot be unpacked to /dev/null/a        | turnOn
          -Dpolyglot.engine.userResourceCache=/dev/null | cannot write to /dev/null                | turnOn
          -Dforgot=true                                 | call Jit.turnOn() first in main          | JDK
          """)
  void givesTheTrueReasonAndNoAdviceThatWasFollowed(String flags, String reason, String absent)
      throws IOException {
    String output = start(jdk25(), flags.split(" ", -1));
    assertThat(output.lines().filter(line -> line.startsWith("JIT ")))
        .as(output)
        .singleElement()
        .asString()
        .contains(reason)
        .doesNotContain(absent);
  }

  @Test
  void namesOnlyTheFlagThatIsMissing() throws IOException {
    assertThat(
            start(jdk25(), "-Dforgot=true", "-XX:+UnlockExperimentalVMOptions", "-XX:+EnableJVMCI"))
        .contains("without --upgrade-module-path")
        .doesNotContain("EnableJVMCI");
  }

  @Test
  void namesTheJdkThatItNeeds() throws IOException {
    assumeTrue(Runtime.version().feature() != 25);
    assertThat(start(Path.of(System.getProperty("java.home")), "-Duser.home=/dev/null"))
        .contains("this is JDK " + System.getProperty("java.version"), "25.0.3")
        .doesNotContain("turnOn", "fat JAR");
  }

  private static Path jdk25() throws IOException {
    File[] installed =
        Objects.requireNonNullElse(new File("/usr/lib/jvm").listFiles(), new File[0]);
    Stream<File> own = Stream.of(new File(System.getProperty("java.home")));
    for (File jdk : Stream.concat(own, Stream.of(installed)).toList()) {
      Path release = jdk.toPath().resolve("release");
      if (Files.exists(release)
          && Files.readString(release).matches("(?s).*JAVA_VERSION=\"25\\.0\\.([3-9]|\\d\\d).*")) {
        return jdk.toPath();
      }
    }
    return abort("There is no JDK 25.0.3 or later in /usr/lib/jvm");
  }
}
