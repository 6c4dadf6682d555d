package dev.babelbridge.ssr.internal.esbuild;

import dev.babelbridge.internal.json.Fields;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * An error or a warning of esbuild's.
 *
 * @param id the name of a warning's kind, or empty
 * @param file as the {@link ImportGraph} names it, or empty
 * @param line from 1 in the text that esbuild was given, or 0
 * @param column from 0, in UTF-16 units
 */
public record Message(String id, String text, String file, int line, int column) {
  private static final Pattern UNRESOLVED = Pattern.compile("Could not resolve \"(.*?)\"( .*)?");

  static List<Message> listOf(List<Fields> messages) {
    return messages.stream().map(Message::of).toList();
  }

  private static Message of(Fields message) {
    String id = message.optionalString("id").orElse("");
    Fields place = message.optionalObject("location").orElse(null);
    if (place == null) {
      return new Message(id, message.string("text"), "", 0, 0);
    }
    byte[] line = place.string("lineText").getBytes(StandardCharsets.UTF_8);
    int bytes = Math.min(place.number("column").intValue(), line.length);
    return new Message(
        id,
        message.string("text"),
        place.string("file"),
        place.number("line").intValue(),
        new String(line, 0, bytes, StandardCharsets.UTF_8).length());
  }

  /** The specifier, if this is the error for an import that leads nowhere. */
  public Optional<String> unresolved() {
    Matcher matcher = UNRESOLVED.matcher(text);
    return matcher.matches() ? Optional.of(matcher.group(1)) : Optional.empty();
  }
}
