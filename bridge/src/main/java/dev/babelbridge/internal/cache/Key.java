package dev.babelbridge.internal.cache;

import java.nio.file.Path;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What was asked.
 *
 * @param operation a function's name in {@code operations.js}, or {@link #TOOL} and a name
 * @param options JSON
 * @param input a digest of the source
 */
public record Key(String operation, @Nullable Path file, String options, String input) {
  /** Starts the operations of other tools than Babel. */
  public static final String TOOL = "tool ";

  boolean isOfTool() {
    return operation.startsWith(TOOL);
  }

  // Written out, since a record's own are slow until the JVM has compiled them.
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Key key
        && input.equals(key.input)
        && Objects.equals(file, key.file)
        && options.equals(key.options)
        && operation.equals(key.operation);
  }

  @Override
  public int hashCode() {
    return input.hashCode() ^ Objects.hashCode(file) ^ options.hashCode();
  }
}
