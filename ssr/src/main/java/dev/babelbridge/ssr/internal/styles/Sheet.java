package dev.babelbridge.ssr.internal.styles;

import dev.babelbridge.build.SourceFiles;
import dev.babelbridge.ssr.internal.format.SourceMap;
import dev.babelbridge.ssr.internal.project.Problem;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A stylesheet's text at some stage, which can tell where a place in it was written.
 *
 * @param sources the files that a tool made the text from. With none, its lines are the file's.
 * @param map names sources by absolute paths. Without one, they are searched for a place's words:
 *     Tailwind and PostCSS would take longer to make a map than errors are worth.
 */
public record Sheet(Path file, String text, List<Path> sources, @Nullable SourceMap map) {
  private static final Pattern FILE_NAME =
      Pattern.compile("(?:url\\(\\s*)?[\"']?(?:[^\"')]*/)?([^\"')/]+)");

  static Sheet of(Path file, String text) {
    return new Sheet(file, text, List.of(), null);
  }

  Path folder() {
    return file.resolveSibling("");
  }

  /** With a text whose lines are those of this one. */
  Sheet edited(String other) {
    return new Sheet(file, other, sources, map);
  }

  /** With the text that a tool made from this one and from other files. */
  Sheet compiled(String other, List<Path> read) {
    List<Path> all =
        Stream.of(List.of(file), sources, read).flatMap(List::stream).distinct().toList();
    return new Sheet(file, other, all, null);
  }

  Problem problem(int offset, String reason) {
    Problem place = Problem.at(file, text, offset, reason);
    return problem(place.line(), place.column(), reason);
  }

  /** A problem at a place in this text, whose line counts from 1 and column from 0. */
  public Problem problem(int line, int column, String reason) {
    return origin(line, column, reason).orElse(Problem.of(file, reason));
  }

  /** Like {@link #problem}, but empty for what a tool wrote by itself. */
  public Optional<Problem> origin(int line, int column, String reason) {
    if (map != null) {
      return map.position(line, column + 1)
          .map(at -> Problem.at(Path.of(at.source()), at.line(), at.column() - 1, reason));
    }
    if (sources.isEmpty()) {
      return Optional.of(Problem.at(file, line, column, reason));
    }
    String row = text.lines().skip(Math.max(0, line - 1L)).findFirst().orElse("");
    String rest = row.substring(Math.min(column, row.length())).replaceFirst("[;{\\s]+$", "");
    Matcher name = FILE_NAME.matcher(rest);
    return search(rest, reason)
        .or(() -> name.lookingAt() ? search(name.group(1), reason) : Optional.empty());
  }

  /** Whether a tool has made up a URL, which no source has. */
  public boolean invented(String url) {
    Matcher name = FILE_NAME.matcher(url);
    return map == null
        && !sources.isEmpty()
        && name.lookingAt()
        && search(name.group(1), "").isEmpty();
  }

  /** Whether the text's lines are not those of the file. */
  public boolean isCompiled() {
    return map != null || !sources.isEmpty();
  }

  /** A problem at the first place in the sources that has these words. */
  Optional<Problem> search(String words, String reason) {
    Pattern pattern = Pattern.compile("(?<![\\w-])" + Pattern.quote(words) + "(?![\\w-])");
    for (Path source : words.isBlank() ? List.<Path>of() : sources) {
      try {
        String written = SourceFiles.read(source);
        String mask = CssText.mask(written);
        for (Matcher match = pattern.matcher(written); match.find(); ) {
          boolean inComment = mask.charAt(match.start()) == ' ';
          if (!inComment) {
            return Optional.of(Problem.at(source, written, match.start(), reason));
          }
        }
      } catch (IOException gone) {
        // The problem is still reported, with no line.
      }
    }
    return Optional.empty();
  }
}
