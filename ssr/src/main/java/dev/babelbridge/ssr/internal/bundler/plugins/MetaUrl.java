package dev.babelbridge.ssr.internal.bundler.plugins;

import dev.babelbridge.internal.resolve.PercentEscapes;
import dev.babelbridge.ssr.internal.bundler.Link;
import dev.babelbridge.ssr.internal.bundler.Source;
import dev.babelbridge.ssr.internal.esbuild.Import;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * One {@code new URL("./a", import.meta.url)} in a script.
 *
 * @param quote the offset of the first argument
 * @param comma the offset of what follows it
 */
record MetaUrl(int start, int end, int quote, int comma) {
  private static final Pattern START = Pattern.compile("\\bnew\\s+URL\\s*\\(\\s*['\"`]");
  private static final Pattern END =
      Pattern.compile("(?<=['\"`])\\s*,\\s*import\\.meta\\.url\\s*,?\\s*$");

  static boolean mayBeIn(Source source) {
    return source.isScript() && source.text().contains("import.meta.url");
  }

  static List<MetaUrl> in(ScriptText script) {
    List<MetaUrl> found = new ArrayList<>();
    for (MatchResult call : script.find(START)) {
      int close = script.closing(script.code().indexOf('(', call.start()));
      Matcher end = END.matcher(script.code()).region(call.end(), close);
      if (end.find()
          && close < script.code().length()
          && !script.text().substring(call.start(), call.end()).contains("@vite-ignore")) {
        found.add(new MetaUrl(call.start(), close + 1, call.end() - 1, end.start()));
      }
    }
    return found;
  }

  /** The path, if it is one string with no expression. */
  Optional<String> path(ScriptText script) {
    return script.code().substring(quote + 1, comma - 1).isBlank()
        ? script.literal(quote)
        : Optional.empty();
  }

  /** The file that a path means: one beside the script, or else what an import of it gives. */
  static Optional<Path> fileOf(Link link, Path script, String path) {
    Path folder = script.resolveSibling("");
    String plain = path.replaceFirst("[?#].*", "");
    return Stream.of(plain, PercentEscapes.decode(plain))
        .flatMap(one -> one.matches("[./].*") ? Stream.of(one) : Stream.of("./" + one, one))
        .distinct()
        .map(one -> new Import(one, script.toString(), folder.toString(), "import-statement"))
        .map(request -> new RootPaths(link).resolve(request).or(() -> link.lookUp(request)))
        .flatMap(Optional::stream)
        .filter(target -> !target.external())
        .map(target -> Path.of(target.path()))
        .findFirst();
  }
}
