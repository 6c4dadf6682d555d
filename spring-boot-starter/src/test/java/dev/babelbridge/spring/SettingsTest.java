package dev.babelbridge.spring;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.babelbridge.JsonText;
import dev.babelbridge.ssr.Renderer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.context.annotation.Bean;

class SettingsTest {
  @Test
  void aMissingBundleStopsTheStartAndSaysWhatToDo() {
    Throwable failure =
        catchThrowable(() -> new RunningApplication("babel-bridge.bundle=classpath:nowhere"));
    assertThat(new BundleFailureAnalyzer().analyze(failure))
        .satisfies(
            analysis -> {
              assertThat(analysis.getDescription()).contains("nowhere");
              assertThat(analysis.getAction()).contains("babel-bridge-maven-plugin");
            });
  }

  @ParameterizedTest
  @ValueSource(strings = {"babel-bridge.dev=true", "babel-bridge.follow-edits=true"})
  void devModeNeedsTheSources(String property) {
    assertThatThrownBy(() -> new RunningApplication(property))
        .rootCause()
        .hasMessageContaining("target folder");
  }

  static class OwnRenderer {
    @Bean
    Renderer renderer() {
      return Renderer.builder().bundle(Path.of("target/test-bundle")).contexts(1).build();
    }
  }

  @Test
  void viewNamesLimitWhatAnOwnRendererRendersWithSpringsJson() {
    try (RunningApplication app =
        new RunningApplication(
            OwnRenderer.class,
            "babel-bridge.view-names=Shop*,Props",
            "spring.jackson.property-naming-strategy=SNAKE_CASE")) {
      assertThat(app.get("/search?searchText=a").body()).contains("search_text");
      assertThat(app.get("/views/ShopHome").body()).isEqualTo("app: ShopHome");
      assertThat(app.get("/views/Admin").body()).doesNotContain("app: ");
    }
  }

  @Test
  @SuppressWarnings("unchecked")
  void anIdeFindsEveryPropertyDescribed() throws IOException {
    Path file = Path.of("target/classes/META-INF/spring-configuration-metadata.json");
    List<Map<String, Object>> properties =
        (List<Map<String, Object>>)
            JsonText.parseObject(Files.readString(file, UTF_8)).get("properties");
    String manual = Files.readString(Path.of("../docs/spring-boot.md"));
    assertThat(properties)
        .hasSizeGreaterThan(10)
        .allSatisfy(
            property -> {
              assertThat(property).containsKey("description");
              assertThat(manual).contains("`" + property.get("name") + "`");
            });
  }
}
