package dev.babelbridge.buildsteps;

import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Logs each different error once, and fails the build with a list of them. */
final class ErrorLog {
  private final StepLog log;
  private final Set<String> errors = new LinkedHashSet<>();

  ErrorLog(StepLog log) {
    this.log = log;
  }

  /**
   * Adds an error in a form that IDEs link to its place.
   *
   * @param line counted from 1, or 0 for none
   * @param column counted from 0
   */
  void add(@Nullable Path file, int line, int column, String reason, String frame) {
    String position = line > 0 ? log.position(line, column + 1) : ": ";
    add(
        (file == null ? "" : file + position)
            + reason.replaceFirst(" \\(\\d+:\\d+\\):?$", "")
            + (frame.isEmpty() ? "" : "\n" + frame));
  }

  void add(String message) {
    if (errors.add(message)) {
      message.lines().forEach(log::error);
    }
  }

  /** The finder, such as "Babel", starts the message. */
  void failIfAny(String finder) throws StepFailure {
    if (!errors.isEmpty()) {
      StringBuilder summary = new StringBuilder(finder + " found " + count(errors.size(), "error"));
      errors.forEach(error -> summary.append('\n').append(error.lines().findFirst().orElse("")));
      throw new StepFailure(summary.toString());
    }
  }

  static String count(int number, String noun) {
    return number + " " + noun + (number == 1 ? "" : "s");
  }
}
