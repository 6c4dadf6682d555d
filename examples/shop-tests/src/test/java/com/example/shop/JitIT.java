package com.example.shop;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.abort;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** A plain {@code java -jar} on JDK 25. */
@EnabledOnOs(OS.LINUX)
class JitIT {
  @Test
  void turnsOnInTheSameProcessAndStopsOnASignal(@TempDir Path folder) throws Exception {
    List<String> arguments =
        List.of(
            "-Djava.io.tmpdir=" + folder,
            "-jar",
            RunningShop.JAR.toString(),
            "",
            "two \"words\"",
            "x".repeat(10_000),
            "--babel-bridge.contexts=1");
    try (RunningShop shop = new RunningShop(jdk25(), folder, arguments.toArray(String[]::new))) {
      long pid = shop.process.pid();
      assertThat(shop.log())
          .contains("Pages render with the JIT", "with PID " + pid, "Warmed up with 2 pages")
          .doesNotContain("WARN");
      assertThat(Files.readString(Path.of("/proc/" + pid + "/cmdline")).split("\0"))
          .contains("-XX:+EnableJVMCI")
          .containsSequence(arguments);
      assertThat(folder).isDirectoryContaining("glob:**/babel-bridge-jit*");

      shop.process.destroy();
      assertThat(shop.process.waitFor()).isEqualTo(143);
      assertThat(shop.log()).contains("Graceful shutdown complete");
      assertThat(folder).isDirectoryNotContaining("glob:**/babel-bridge-jit*");
    }
  }

  private static Path jdk25() throws IOException {
    File[] installed =
        Objects.requireNonNullElse(new File("/usr/lib/jvm").listFiles(), new File[0]);
    for (Path jdk :
        Stream.concat(Stream.of(RunningShop.THIS_JDK), Stream.of(installed).map(File::toPath))
            .toList()) {
      Path release = jdk.resolve("release");
      if (Files.exists(release) && Files.readString(release).contains("JAVA_VERSION=\"25")) {
        return jdk;
      }
    }
    return abort("There is no JDK 25 in /usr/lib/jvm");
  }
}
