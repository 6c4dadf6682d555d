package dev.babelbridge.media;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs {@link Fuzzer} in a JVM of its own, so that the heap really is 64 MB. */
class FuzzTest {
  private static final long SEED = Long.getLong("fuzz.seed", 1);
  private static final int COPIES = Integer.getInteger("fuzz.copies", 300);

  @Test
  void anyInputGivesASizeOrOurException(@TempDir Path folder) throws Exception {
    Path progress = folder.resolve("progress");
    Path errors = folder.resolve("errors");
    ProcessBuilder command =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx64m",
                "-XX:+UseSerialGC",
                "-XX:TieredStopAtLevel=1",
                "-Dcheckout=" + Corpus.CHECKOUT,
                "-cp",
                System.getProperty("java.class.path"),
                Fuzzer.class.getName(),
                String.valueOf(SEED),
                String.valueOf(COPIES))
            .redirectOutput(progress.toFile())
            .redirectError(errors.toFile());
    // These could change the heap, and the JVM reports them on stderr.
    command
        .environment()
        .keySet()
        .removeAll(List.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS"));
    Process fuzzer = command.start();
    boolean ended;
    try {
      ended = fuzzer.waitFor(90 + COPIES / 20, TimeUnit.SECONDS);
    } finally {
      fuzzer.destroyForcibly().waitFor();
    }
    String last = Files.readAllLines(progress).stream().reduce("", (earlier, later) -> later);
    assertThat(ended).as("ended, with seed %d, at %s", SEED, last).isTrue();
    assertThat(Files.readString(errors)).as("errors, with seed %d, at %s", SEED, last).isEmpty();
    assertThat(last).matches("[1-9]\\d* sizes, [1-9]\\d* refusals");
  }
}
