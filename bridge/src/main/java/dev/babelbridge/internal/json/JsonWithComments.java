package dev.babelbridge.internal.json;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.Map;

/**
 * The JSON of a config file such as tsconfig.json, which may have comments and trailing commas, or
 * be empty.
 */
public final class JsonWithComments {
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
  public static Map<?, ?> parse(String text) {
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
