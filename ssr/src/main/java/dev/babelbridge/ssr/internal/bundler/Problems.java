package dev.babelbridge.ssr.internal.bundler;

import dev.babelbridge.BabelException;
import dev.babelbridge.build.SourceFiles;
import dev.babelbridge.ssr.BundleException.Problem;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Makes the problems that a failed build reports. */
final class Problems {
  private static final int WIDTH = 120;

  private Problems() {}

  static Problem of(@Nullable Path file, String reason) {
    return new Problem(file, 0, 0, reason, "");
  }

  static Problem of(Path file, IOException e) {
    return of(file, SourceFiles.reason(e));
  }

  static Problem of(BabelException e) {
    return new Problem(
        e.file().orElse(null),
        e.line().orElse(0),
        e.column().orElse(0),
        e.reason(),
        e.codeFrame().orElse(""));
  }

  /** A problem with a code frame in the form of Babel's. */
  static Problem at(Path file, int line, int column, String reason) {
    try {
      return new Problem(file, line, column, reason, frame(SourceFiles.read(file), line, column));
    } catch (IOException e) {
      return new Problem(file, line, column, reason, "");
    }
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
