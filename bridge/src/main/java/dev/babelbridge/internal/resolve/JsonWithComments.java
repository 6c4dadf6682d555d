package dev.babelbridge.internal.resolve;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import dev.babelbridge.internal.json.Json;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.Map;

/** The JSON of a tsconfig, which may have comments and trailing commas, or be empty. */
final class JsonWithComments {
  private static final JsonFactory FACTORY =
      JsonFactory.builder()
          .enable(JsonReadFeature.ALLOW_JAVA_COMMENTS, JsonReadFeature.ALLOW_TRAILING_COMMA)
          .build();

  private JsonWithComments() {}

  /**
   * Parses an object.
   *
   * @throws IllegalArgumentException naming the line, if the text is anything else
   */
  static Map<?, ?> parse(String text) {
    StringWriter plain = new StringWriter();
    // TypeScript takes a no-break space, as pasted from a web page, for a space.
    try (JsonParser parser = FACTORY.createParser(text.replaceAll("(?m)(?:^|\\G)\\h", " "));
        JsonGenerator generator = FACTORY.createGenerator(plain)) {
      while (parser.nextToken() != null) {
        generator.copyCurrentStructure(parser);
      }
    } catch (JsonProcessingException e) {
      String line = e.getLocation() == null ? "" : " at line " + e.getLocation().getLineNr();
      String reason = e.getOriginalMessage().replaceAll("(?s) \\((?:start marker|for ).*", "");
      throw new IllegalArgumentException("Not valid JSON" + line + ": " + reason, e);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    if (plain.getBuffer().isEmpty()) {
      return Map.of();
    }
    if (Json.parse(plain.toString()) instanceof Map<?, ?> object) {
      return object;
    }
    throw new IllegalArgumentException("Expected a JSON object");
  }
}
