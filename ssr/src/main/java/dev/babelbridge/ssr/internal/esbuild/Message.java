package dev.babelbridge.ssr.internal.esbuild;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;

/**
 * An error or a warning of esbuild's.
 *
 * @param file relative to the project, or empty
 * @param line from 1 in the text that esbuild was given, or 0
 * @param column from 0, in UTF-16 units
 */
public record Message(String text, String file, int line, int column) {
  static List<Message> listOf(JsonNode messages) {
    List<Message> list = new ArrayList<>();
    for (JsonNode message : messages) {
      JsonNode place = message.path("location");
      byte[] line = place.path("lineText").asText().getBytes(StandardCharsets.UTF_8);
      int bytes = Math.min(place.path("column").asInt(), line.length);
      list.add(
          new Message(
              message.path("text").asText(),
              place.path("file").asText(),
              place.path("line").asInt(),
              new String(line, 0, bytes, StandardCharsets.UTF_8).length()));
    }
    return list;
  }
}
