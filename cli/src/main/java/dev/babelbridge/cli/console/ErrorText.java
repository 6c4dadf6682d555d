package dev.babelbridge.cli.console;

import dev.babelbridge.BabelException;
import dev.babelbridge.build.BuildException;
import java.util.regex.Pattern;

/** Puts failures into words for a terminal or a log. */
public final class ErrorText {
  private static final String RED = "\033[1;31m";
  private static final String GREY = "\033[90m";
  private static final String PLAIN = "\033[0m";
  private static final Pattern FRAME_LINE =
      Pattern.compile("(?m)^(?:(>)| )( *\\d* \\|)( +\\^+.*)?");

  private ErrorText() {}

  /** Starts with {@code file:line:column}, which editors and terminals turn into a link. */
  public static String describe(Shell shell, BabelException failure, boolean colours) {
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

  /** Names the flags that cause and cure the fault. */
  public static String describe(Shell shell, BuildException failure) {
    String file = shell.show(failure.file());
    String output = failure.source().map(shell::show).orElse("") + ": its output " + file;
    return switch (failure.kind()) {
      case OUTPUT_IS_INPUT -> output + " would replace an input. Choose another --out-dir";
      case OUTPUT_CLASH ->
          output
              + " is also that of "
              + failure.other().map(shell::show).orElse("")
              + ". Rename one, or --ignore it";
      case OUT_FILE_IS_INPUT ->
          "--out-file would replace the input "
              + file
              + ". If it is an earlier output, --ignore it";
      case MANIFEST_IS_INPUT -> "--manifest would replace the input " + file;
      case WOULD_DELETE_INPUT ->
          "--delete-dir-on-start would delete " + file + ". Choose another --out-dir";
      case IO -> String.valueOf(failure.getMessage());
    };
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
