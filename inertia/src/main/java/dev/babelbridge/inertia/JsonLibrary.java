package dev.babelbridge.inertia;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** The application's JSON library, set up to follow {@link ValueRules}. */
interface JsonLibrary {
  /**
   * A value as JSON. Placeholders and secrets are noted in the draft.
   *
   * @throws Unwritable if it has no JSON form
   */
  String write(Object value, @Nullable Class<?> view, Draft draft);

  /** A value that the library cannot write. */
  final class Unwritable extends RuntimeException {
    private static final int STEPS_SHOWN = 8;

    /** A path that is longer than any real nesting of props. */
    private static final int STEPS_OF_A_CYCLE = 200;

    /** The steps from the written value to the one at fault. */
    final String path;

    Unwritable(List<String> steps, @Nullable String reason, Throwable cause) {
      super(
          isCycle(steps, reason)
              ? " leads into a cycle, which JSON cannot hold. Pass a record without the reference"
                  + " back, or mark that with @JsonIgnore."
              : " cannot be written as JSON: " + reason,
          isCycle(steps, reason) ? null : cause);
      this.path = String.join(".", steps.subList(0, Math.min(steps.size(), STEPS_SHOWN)));
    }

    private static boolean isCycle(List<String> steps, @Nullable String reason) {
      return steps.size() >= STEPS_OF_A_CYCLE
          || String.valueOf(reason).matches("(?s).*(cycle|nesting depth).*");
    }
  }
}
