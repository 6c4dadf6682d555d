package dev.babelbridge.ssr;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WebGlobalsTest {
  @Test
  void behaveAsOnNode(@TempDir Path folder) throws Exception {
    Path bundle = Bundles.ofFixture(folder, "web-globals.mjs");
    PageRequest request = Bundles.view("all").timeout(Duration.ofMinutes(5)).build();
    List<String> expected =
        Bundles.renderInNode(bundle, request.uri(), "all", "{}").lines().toList();
    try (Renderer renderer = Renderer.builder().bundle(bundle).build()) {
      List<String> actual = renderer.render(request).html().lines().toList();
      assertThat(actual).hasSameSizeAs(expected).hasSizeGreaterThan(600);
      SoftAssertions.assertSoftly(
          softly -> {
            for (int i = 0; i < actual.size(); i++) {
              softly.assertThat(actual.get(i)).isEqualTo(expected.get(i));
            }
          });
    }
  }
}
