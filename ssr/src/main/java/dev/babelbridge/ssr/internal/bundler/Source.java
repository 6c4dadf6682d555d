package dev.babelbridge.ssr.internal.bundler;

import dev.babelbridge.internal.json.Json;
import dev.babelbridge.ssr.internal.format.SourceMap;
import dev.babelbridge.ssr.internal.project.Problem;
import java.nio.file.Path;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A module on its way from a file to esbuild.
 *
 * @param suffix the specifier's query or fragment
 * @param loader the name of esbuild's loader for the text
 * @param map a source map, if the text's lines are not the file's
 * @param made whether a plugin wrote the text, and no person
 */
public record Source(
    Path file, String suffix, String text, String loader, @Nullable String map, boolean made) {
  private static final Set<String> SCRIPTS = Set.of("js", "jsx", "ts", "tsx");

  /** A file's own text. */
  public static Source of(Path file, String text, String loader) {
    return new Source(file, "", text, loader, null, false);
  }

  /** JavaScript that stands for a file. */
  public static Source made(Path file, String code) {
    return new Source(file, "", code, "js", null, true);
  }

  /** A module whose default export is this text. */
  public static Source exporting(Path file, String text) {
    return made(file, "export default " + Json.write(text));
  }

  /** Stands in for a module that failed, or is turned off. Any name can be imported from it. */
  public static Source empty(Path file) {
    return made(file, "module.exports = {}");
  }

  public boolean isScript() {
    return SCRIPTS.contains(loader);
  }

  /** With a text in which all that remains is on the same line as before. */
  public Source with(String edited) {
    return with(edited, map);
  }

  public Source with(String compiled, @Nullable String sourceMap) {
    return new Source(file, suffix, compiled, loader, sourceMap, made);
  }

  public Source withLoader(String other) {
    return new Source(file, suffix, text, other, map, made);
  }

  Source withSuffix(String query) {
    return new Source(file, query, text, loader, map, made);
  }

  /** A problem at an offset into the text, which names the place in the file. */
  public Problem problem(int offset, String reason) {
    Problem here = Problem.at(file, text, offset, reason);
    return problem(here.line(), here.column(), reason);
  }

  /** The same for a line from 1 and a column from 0. */
  public Problem problem(int line, int column, String reason) {
    if (made || line == 0) {
      return Problem.of(file, reason);
    }
    if (map == null) {
      return Problem.at(file, line, column, reason);
    }
    try {
      return SourceMap.parse(map)
          .position(line, column + 1)
          .map(place -> Problem.at(file, place.line(), place.column() - 1, reason))
          .orElseGet(() -> Problem.of(file, reason));
    } catch (IllegalArgumentException e) {
      return Problem.of(file, reason);
    }
  }
}
