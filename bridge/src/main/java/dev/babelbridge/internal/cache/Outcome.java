package dev.babelbridge.internal.cache;

import dev.babelbridge.internal.files.Fact;
import dev.babelbridge.internal.files.Output;
import dev.babelbridge.internal.json.Fields;
import java.util.List;

/**
 * What a call into Babel gave, with all that it was made from and all that it left behind.
 *
 * @param reply Babel's result or error, and what was printed on the way
 * @param media the media that the code refers to
 */
public record Outcome(
    Fields reply, List<Fields> media, List<Fact> facts, List<Output> outputs, Keep keep) {
  /** Where an outcome may be kept. */
  public enum Keep {
    NOWHERE,
    IN_MEMORY,
    ON_DISK
  }
}
