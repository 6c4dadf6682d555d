package dev.babelbridge.ssr.internal.bundler.plugins;

import dev.babelbridge.internal.json.Json;
import dev.babelbridge.ssr.internal.bundler.Link;
import dev.babelbridge.ssr.internal.bundler.Source;
import dev.babelbridge.ssr.internal.project.Problem;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Finds an idiom in a script's code, and rewrites it so that the rest stays on its lines. */
final class ScriptText {
  private static final Pattern ESCAPE =
      Pattern.compile("\\\\(u\\{(\\p{XDigit}{1,5})}|u(\\p{XDigit}{4})|x(\\p{XDigit}{2})|.)");

  private record Edit(int end, String text) {}

  private final Source source;
  private final String masked;
  private final SortedMap<Integer, Edit> edits = new TreeMap<>();
  private final Set<String> imports = new LinkedHashSet<>();

  ScriptText(Source source) {
    this.source = source;
    this.masked = ScriptMask.of(source.text(), source.loader().endsWith("x"));
  }

  /** A problem at the place where a module of the graph has a specifier. */
  static Problem atImport(Link link, String module, String specifier, String reason) {
    Path file = link.fileOf(module);
    Source source =
        link.sourceOf(module).orElseGet(() -> Source.of(file, Packages.text(file), "js"));
    Matcher place =
        Pattern.compile(
                "\\b(?:from|import|require)\\s*\\(?\\s*(['\"`])" + Pattern.quote(specifier) + "\\1")
            .matcher(source.text());
    return place.find() ? source.problem(place.start(1), reason) : Problem.of(file, reason);
  }

  String text() {
    return source.text();
  }

  /** The text with all but its code blanked, as by {@link ScriptMask}. */
  String code() {
    return masked;
  }

  List<MatchResult> find(Pattern pattern) {
    return pattern.matcher(masked).results().toList();
  }

  Problem problem(int offset, String reason) {
    return source.problem(offset, reason);
  }

  /** The offset of the bracket that closes the one at an offset, or else the text's length. */
  int closing(int open) {
    int depth = 0;
    for (int at = open; at < masked.length(); at++) {
      depth +=
          "([{".indexOf(masked.charAt(at)) >= 0
              ? 1
              : ")]}".indexOf(masked.charAt(at)) >= 0 ? -1 : 0;
      if (depth == 0) {
        return at;
      }
    }
    return masked.length();
  }

  /** The value of the string, or of the template with no expression, that starts at an offset. */
  Optional<String> literal(int quote) {
    int close = masked.indexOf(masked.charAt(quote), quote + 1);
    if (close < 0 || !masked.substring(quote + 1, close).isBlank()) {
      return Optional.empty();
    }
    return Optional.of(
        ESCAPE.matcher(text().substring(quote + 1, close)).replaceAll(ScriptText::unescaped));
  }

  private static String unescaped(MatchResult escape) {
    Optional<String> hex =
        Stream.of(escape.group(2), escape.group(3), escape.group(4))
            .filter(Objects::nonNull)
            .findFirst();
    return Matcher.quoteReplacement(
        hex.map(digits -> Character.toString(Integer.parseInt(digits, 16)))
            .orElse(escape.group(1)));
  }

  /** Replaces a range that no other edit touches. */
  void replace(int start, int end, String code) {
    long lost = newlines(text().substring(start, end)) - newlines(code);
    edits.put(start, new Edit(end, code + "\n".repeat((int) Math.max(0, lost))));
  }

  private static long newlines(String text) {
    return text.chars().filter(c -> c == '\n').count();
  }

  /** Adds a statement such as {@code import a from "b"} before all others. */
  void addImport(String clause, String specifier) {
    imports.add("import " + clause + " from " + Json.write(specifier) + ";");
  }

  Source edited() {
    if (edits.isEmpty()) {
      return source;
    }
    String text = text();
    int at = text.startsWith("#!") ? text.indexOf('\n') + 1 : 0;
    StringBuilder out = new StringBuilder(text.substring(0, at)).append(String.join("", imports));
    for (Map.Entry<Integer, Edit> edit : edits.entrySet()) {
      out.append(text, at, edit.getKey()).append(edit.getValue().text());
      at = edit.getValue().end();
    }
    return source.with(out.append(text, at, text.length()).toString());
  }
}
