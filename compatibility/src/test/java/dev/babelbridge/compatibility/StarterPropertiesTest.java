package dev.babelbridge.compatibility;

import static dev.babelbridge.compatibility.Checkout.CURRENT;
import static dev.babelbridge.compatibility.Checkout.RELEASED;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;

/** An application.properties that was written for the released starter means the same. */
class StarterPropertiesTest {
  @Test
  void everyPropertyKeepsItsTypeAndDefault() throws IOException {
    Map<String, String> released = properties(RELEASED);
    assertThat(released).containsEntry("babel-bridge.timeout", "java.time.Duration, default 30s");
    assertThat(properties(CURRENT)).containsAllEntriesOf(released);
  }

  /** Spring lists a property that is no longer bound as deprecated, with the level "error". */
  private static Map<String, String> properties(Checkout checkout) throws IOException {
    String metadata =
        checkout.textInJar("spring-boot-starter", "META-INF/spring-configuration-metadata.json");
    Map<String, String> properties = new TreeMap<>();
    for (JsonNode property : new ObjectMapper().readTree(metadata).required("properties")) {
      if (!property.at("/deprecation/level").asText().equals("error")) {
        String preset = property.path("defaultValue").toString().replace("\"", "");
        properties.put(
            property.required("name").asText(),
            property.path("type").asText() + ", default " + preset);
      }
    }
    return properties;
  }
}
