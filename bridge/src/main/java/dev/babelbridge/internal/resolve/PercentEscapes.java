package dev.babelbridge.internal.resolve;

import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The escapes in a URL, where a plus is a plus. An ES module's specifier is a URL too. */
public final class PercentEscapes {
  private static final Pattern RUN = Pattern.compile("(?:%\\p{XDigit}{2})++");
  private static final Pattern LONE = Pattern.compile("%(?!\\p{XDigit}{2})");
  private static final Pattern SEPARATOR = Pattern.compile("(?i)%2f|%5c");

  private PercentEscapes() {}

  /** Whether each percent sign starts an escape. */
  public static boolean isWellFormed(String text) {
    return !LONE.matcher(text).find();
  }

  /** Decodes each escape. A percent sign that starts none stays. */
  public static String decode(String text) {
    if (text.indexOf('%') < 0) {
      return text;
    }
    return RUN.matcher(text)
        .replaceAll(
            run -> {
              byte[] bytes = HexFormat.of().parseHex(run.group().replace("%", ""));
              return Matcher.quoteReplacement(new String(bytes, StandardCharsets.UTF_8));
            });
  }

  /** Decodes a path, in which Node allows no escaped separator. */
  static String decodePath(String path) {
    if (SEPARATOR.matcher(path).find()) {
      throw new ResolveException(
          "ERR_INVALID_MODULE_SPECIFIER",
          "Invalid module \"" + path + "\" must not include encoded \"/\" or \"\\\" characters");
    }
    return decode(path);
  }
}
