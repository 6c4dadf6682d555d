package dev.babelbridge.ssr.internal.project;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A glob as npm's tools read it, with {@code **}, braces, classes and groups such as {@code
 * !(a|b)}. It is split into the folder that it starts from, and a pattern for the paths below.
 *
 * @param folder the part before the first wildcard, which is empty or ends in a slash
 */
public record PathPattern(String folder, String rest) {
  private static final Pattern WILDCARD =
      Pattern.compile("(?<!\\\\)([*?\\[{]|[!@+]\\(|\\([^/)]*\\|)");
  private static final Pattern RANGE = Pattern.compile("\\{(\\d{1,3})\\.\\.(\\d{1,3})}");

  public static PathPattern of(String glob) {
    Matcher wildcard = WILDCARD.matcher(glob);
    int cut = glob.lastIndexOf('/', wildcard.find() ? wildcard.start() : glob.length()) + 1;
    return new PathPattern(glob.substring(0, cut).replaceAll("\\\\(.)", "$1"), glob.substring(cut));
  }

  /** How many names a matching path has at most. */
  public int depth() {
    return rest.contains("**") ? Integer.MAX_VALUE : rest.split("/", -1).length;
  }

  /**
   * Tests paths from the folder, which have slashes.
   *
   * @param hidden whether a wildcard also matches a dot at the start of a name
   * @throws IllegalArgumentException if a bracket is not closed
   */
  public Predicate<String> matcher(boolean hidden) {
    return Pattern.compile(regex(rest, hidden ? "" : "(?!\\.)", true)).asMatchPredicate();
  }

  private static String regex(String glob, String visible, boolean startsName) {
    StringBuilder regex = new StringBuilder();
    for (int at = 0; at < glob.length(); at++) {
      char c = glob.charAt(at);
      boolean first = at == 0 ? startsName : glob.charAt(at - 1) == '/';
      boolean prefixed = "!@+*?".indexOf(c) >= 0 && glob.startsWith("(", at + 1);
      int open = prefixed ? at + 1 : at;
      int close = "{([".indexOf(glob.charAt(open)) >= 0 ? closing(glob, open) : -1;
      String inside = close < 0 ? "" : glob.substring(open + 1, close);
      if (close > 0 && c == '[') {
        String members = inside.replaceFirst("^!", "^").replace("[", "\\[").replace("&", "\\&");
        // As in picomatch, a route's name such as [id] also matches itself.
        regex
            .append("(?:[")
            .append(members)
            .append("]|")
            .append(Pattern.quote("[" + inside + "]"))
            .append(")");
      } else if (close > 0
          && (prefixed
              || inside.contains(c == '{' ? "," : "|")
              || RANGE.matcher("{" + inside + "}").matches())) {
        String any =
            alternatives(
                c == '{' ? expandRange(inside) : inside, c == '{' ? ',' : '|', visible, first);
        String after =
            c == '!' ? regex(glob.substring(close + 1).split("/", -1)[0], "", false) : "";
        regex.append(
            c == '!'
                ? (first ? visible : "") + "(?!" + any + after + "(?:/|$))[^/]*"
                : any + ("+*?".indexOf(c) >= 0 ? String.valueOf(c) : ""));
      } else {
        close = wildcard(glob, at, first ? visible : "", first, regex);
      }
      at = close;
    }
    return regex.toString();
  }

  /** Writes what starts at an offset, and gives the offset of its last character. */
  private static int wildcard(
      String glob, int at, String visible, boolean first, StringBuilder regex) {
    char c = glob.charAt(at);
    if (first && glob.startsWith("**/", at)) {
      regex.append("(?:").append(visible).append("[^/]+/)*");
      return at + 2;
    }
    if (first && glob.substring(at).equals("**")) {
      regex.append("(?:").append(visible).append("[^/]+/?)+");
      return at + 1;
    }
    if (c == '*' || c == '?') {
      regex.append(visible).append(c == '*' ? "[^/]*" : "[^/]");
      return at;
    }
    int literal = c == '\\' && at + 1 < glob.length() ? at + 1 : at;
    char plain = glob.charAt(literal);
    regex.append(plain < 128 && !Character.isLetterOrDigit(plain) ? "\\" : "").append(plain);
    return literal;
  }

  private static String expandRange(String inside) {
    Matcher range = RANGE.matcher("{" + inside + "}");
    return range.matches()
        ? IntStream.rangeClosed(Integer.parseInt(range.group(1)), Integer.parseInt(range.group(2)))
            .mapToObj(Integer::toString)
            .collect(Collectors.joining(","))
        : inside;
  }

  private static String alternatives(String inside, char separator, String visible, boolean first) {
    List<String> parts = new ArrayList<>();
    int start = 0;
    for (int at = 0; at <= inside.length(); at++) {
      if (at == inside.length() || inside.charAt(at) == separator) {
        parts.add(regex(inside.substring(start, at), visible, first));
        start = at + 1;
      } else if ("{(".indexOf(inside.charAt(at)) >= 0) {
        at = Math.max(at, closing(inside, at));
      }
    }
    return "(?:" + String.join("|", parts) + ")";
  }

  private static int closing(String glob, int open) {
    char opener = glob.charAt(open);
    char closer = "})]".charAt("{([".indexOf(opener));
    int depth = 0;
    for (int at = open; at < glob.length(); at++) {
      depth += glob.charAt(at) == opener ? 1 : glob.charAt(at) == closer ? -1 : 0;
      if (depth == 0) {
        return at > open + 1 ? at : -1;
      }
    }
    return -1;
  }
}
