package dev.babelbridge.internal.tools;

import dev.babelbridge.internal.files.Fact;
import dev.babelbridge.internal.json.Fields;
import java.util.List;
import java.util.Optional;

/**
 * What a tool gave, and all that it was made from. A result that names the project by an absolute
 * path is not used at another path.
 *
 * @param json has a {@code value} or an {@code error}, and may have {@code warnings}
 */
public record ToolReply(Fields json, List<Fact> facts) {
  /** Its {@code message}, and perhaps a {@code file}, and a {@code line} and {@code column}. */
  public Optional<Fields> error() {
    return json.optionalObject("error");
  }

  /** The result of a call that has no error. */
  public Fields value() {
    return json.optionalObject("value").orElseThrow();
  }

  /** What the tool printed to its standard error. */
  public List<String> warnings() {
    return json.strings("warnings");
  }
}
