package dev.babelbridge.ssr;

import static dev.babelbridge.ssr.Bundles.view;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.babelbridge.ssr.RenderException.Kind;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs itself in a JVM that exits at the first OutOfMemoryError, in whichever thread. */
class SmallHeapTest {
  @ParameterizedTest
  @ValueSource(strings = {"G1", "Serial"})
  void theHeapNeverRunsOut(String collector, @TempDir Path folder) throws Exception {
    Process jvm =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx256m",
                "-XX:+Use" + collector + "GC",
                "-XX:+ExitOnOutOfMemoryError",
                "-XX:TieredStopAtLevel=1",
                "-Dcheckout=" + System.getProperty("checkout"),
                "-cp",
                System.getProperty("java.class.path"),
                SmallHeapTest.class.getName(),
                folder.toString())
            .redirectErrorStream(true)
            .start();
    String said = new String(jvm.getInputStream().readAllBytes(), UTF_8);
    assertThat(jvm.waitFor()).as(said).isZero();
    assertThat(said).contains("The heap is nearly full");
  }

  public static void main(String[] args) throws IOException {
    try (PoolApp app = new PoolApp(Path.of(args[0]), builder -> builder.contexts(2))) {
      app.renderer.warmUp();
      for (String greedy : List.of("greedy", "greedyInBlocks")) {
        System.out.println(greedy);
        assertThat(app.failure(view(greedy)))
            .hasMessageContaining("stopped before it filled the heap");
        assertThat(app.html(view("plain"))).isEqualTo("plain");
      }

      System.out.println("leaks");
      for (int page = 0; page < 400; page++) {
        assertThat(app.html(view("leaks"))).isEqualTo("true");
      }

      System.out.println("stalled readers");
      List<Page> unread = new ArrayList<>();
      for (int page = 0; page < 60; page++) {
        PageRequest.Builder large = view(page % 2 == 0 ? "large" : "largeInParts");
        unread.add(app.renderer.render(large.props(Map.of("letter", letter(page))).build()));
      }
      for (int page = 0; !unread.isEmpty(); page++) {
        assertThat(unread.remove(0).html().equals(letter(page).repeat(5_000_000))).isTrue();
      }

      System.out.println("large props");
      List<String> props = Collections.nCopies(1_000_000, "x".repeat(1000));
      assertThat(app.failure(view("plain").props(props)).kind()).isEqualTo(Kind.TOO_LARGE);
    }
  }

  private static String letter(int page) {
    return Character.toString('a' + page % 26);
  }
}
