package dev.babelbridge.ssr.internal.project;

import dev.babelbridge.BabelException;
import dev.babelbridge.build.SourceFiles;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One thing that is wrong with an app, or may be.
 *
 * @param file absolute, or null if no file is at fault
 * @param line counted from 1, or 0 if there is none
 * @param column in UTF-16 units, counted from 0
 * @param frame the lines around the place with a marker, or an empty text
 */
public record Problem(@Nullable Path file, int line, int column, String reason, String frame) {
  public static final Comparator<Problem> ORDER =
      Comparator.comparing((Problem problem) -> String.valueOf(problem.file()))
          .thenComparingInt(Problem::line)
          .thenComparingInt(Problem::column)
          .thenComparing(Problem::reason);

  private static final int WIDTH = 120;

  public static Problem of(@Nullable Path file, String reason) {
    return new Problem(file, 0, 0, reason, "");
  }

  public static Problem of(Path file, IOException e) {
    return of(file, SourceFiles.reason(e));
  }

  public static Problem of(BabelException e) {
    return new Problem(
        e.file().orElse(null),
        e.line().orElse(0),
        e.column().orElse(0),
        e.reason(),
        e.codeFrame().orElse(""));
  }

  /** A problem with a code frame in the form of Babel's. */
  public static Problem at(Path file, int line, int column, String reason) {
    try {
      return new Problem(file, line, column, reason, frame(SourceFiles.read(file), line, column));
    } catch (IOException e) {
      return new Problem(file, line, column, reason, "");
    }
  }

  /** A problem at an offset into a file's text. */
  public static Problem at(Path file, String text, int offset, String reason) {
    int start = text.lastIndexOf('\n', offset - 1) + 1;
    int line = 1 + (int) text.substring(0, start).chars().filter(c -> c == '\n').count();
    return new Problem(file, line, offset - start, reason, frame(text, line, offset - start));
  }

  /** The place, the reason and the frame. A file in this folder is named from there. */
  public String describe(Path folder) {
    String text = frame.isEmpty() ? reason : reason + "\n" + frame;
    if (file == null) {
      return text;
    }
    Path name = file.startsWith(folder) && !file.equals(folder) ? folder.relativize(file) : file;
    return name + (line == 0 ? "" : ":" + line + ":" + column) + ": " + text;
  }

  private static String frame(String text, int line, int column) {
    List<String> lines = text.lines().toList();
    int last = Math.min(lines.size(), line + 2);
    String gutter = "%s %" + String.valueOf(last).length() + "s | %s";
    // A package's line may be a whole minified file.
    int from = column < WIDTH ? 0 : column - WIDTH / 2;
    List<String> frame = new ArrayList<>();
    for (int number = Math.max(1, line - 2); number <= last; number++) {
      String code = slice(lines.get(number - 1), from, from + WIDTH);
      frame.add(gutter.formatted(number == line ? ">" : " ", number, code).stripTrailing());
      if (number == line) {
        String indent = slice(code, 0, column - from).replaceAll("[^\t]", " ");
        frame.add(gutter.formatted(" ", "", indent + "^"));
      }
    }
    return String.join("\n", frame);
  }

  private static String slice(String text, int from, int to) {
    return text.substring(Math.min(from, text.length()), Math.min(to, text.length()));
  }
}
