package dev.babelbridge.spring;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.babelbridge.JsonText;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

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

  @Test
  void followingEditsNeedsTheSources() {
    assertThatThrownBy(() -> new RunningApplication("babel-bridge.follow-edits=true"))
        .rootCause()
        .hasMessageContaining("target folder");
  }

  @Test
  void viewNamesLimitWhatTheAppRenders() {
    try (RunningApplication app = new RunningApplication("babel-bridge.view-names=Shop*")) {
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
