package dev.babelbridge.cli.glob;

import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Matches and orders names as npm's {@code glob} does. The JDK's globs have no {@code !(a|b)}. */
final class GlobNames {
  /** The order in which Node's {@code localeCompare} puts punctuation, which a Collator skips. */
  private static final String PUNCTUATION = " _-,;:!?.'\"()[]{}@*/\\&#%`^+<=>|~$";

  private GlobNames() {}

  /** The pattern for one name of a path. */
  static Pattern pattern(String glob) {
    return Pattern.compile(regex(glob), Pattern.DOTALL);
  }

  private static String regex(String glob) {
    if (glob.isEmpty()) {
      return "";
    }
    Matcher group = Pattern.compile("([?*+@!])\\(([^()]*)\\)").matcher(glob);
    if (group.lookingAt()) {
      List<String> choices =
          Arrays.stream(group.group(2).split("\\|", -1)).map(GlobNames::regex).toList();
      String any = "(?:" + String.join("|", choices) + ")";
      String rest = regex(glob.substring(group.end()));
      return switch (group.group(1)) {
        case "!" -> "(?!" + any + rest + "$).*" + rest;
        case "@" -> any + rest;
        default -> any + group.group(1) + rest;
      };
    }
    int close = glob.startsWith("[") ? glob.indexOf(']', 2) : -1;
    if (close > 0) {
      String members = glob.substring(1, close).replaceAll("[\\\\\\[\\]&]", "\\\\$0");
      return "[" + members.replaceFirst("^!", "^") + "]" + regex(glob.substring(close + 1));
    }
    String first = glob.substring(0, glob.offsetByCodePoints(0, 1));
    String rest = regex(glob.substring(first.length()));
    return switch (first) {
      case "*" -> ".*" + rest;
      case "?" -> "." + rest;
      default -> Pattern.quote(first) + rest;
    };
  }

  /** Punctuation, digits, then letters; lower case first where nothing else differs. */
  static int compare(String a, String b) {
    int order = Arrays.compare(weights(a), weights(b));
    return order != 0 ? order : b.compareTo(a);
  }

  private static int[] weights(String name) {
    return name.chars()
        .map(
            c ->
                PUNCTUATION.indexOf(c) >= 0
                    ? PUNCTUATION.indexOf(c) - PUNCTUATION.length()
                    : Character.toLowerCase(c))
        .toArray();
  }
}
