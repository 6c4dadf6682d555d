package dev.babelbridge.cli;

import dev.babelbridge.BabelException;
import java.util.regex.Pattern;

/** Puts a {@link BabelException} into words for a terminal or a log. */
final class Failures {
  private static final String RED = "\033[1;31m";
  private static final String GREY = "\033[90m";
  private static final String PLAIN = "\033[0m";
  private static final Pattern FRAME_LINE =
      Pattern.compile("(?m)^(?:(>)| )( *\\d* \\|)( +\\^+.*)?");

  private Failures() {}

  /** Starts with {@code file:line:column}, which editors and terminals turn into a link. */
  static String describe(Shell shell, BabelException failure, boolean colours) {
    String place = failure.file().map(shell::show).orElse("stdin");
    if (failure.line().isPresent()) {
      place += ":" + failure.line().getAsInt() + ":" + failure.column().orElse(0);
    }
    String text = (colours ? RED + place + PLAIN : place) + ": " + failure.reason();
    return failure
        .codeFrame()
        .map(frame -> text + "\n\n" + (colours ? coloured(frame) : frame) + "\n")
        .orElse(text);
  }

  private static String coloured(String frame) {
    return FRAME_LINE
        .matcher(frame)
        .replaceAll(
            line ->
                (line.group(1) == null ? " " : RED + "$1" + PLAIN)
                    + (GREY + "$2" + PLAIN)
                    + (line.group(3) == null ? "" : RED + "$3" + PLAIN));
  }
}
