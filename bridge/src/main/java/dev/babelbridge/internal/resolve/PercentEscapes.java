package dev.babelbridge.internal.resolve;

import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The escapes in an ES module's specifier and in a package's targets, both of which are URLs. */
public final class PercentEscapes {
  private static final Pattern RUN = Pattern.compile("(?:%\\p{XDigit}{2})++");
  private static final Pattern SEPARATOR = Pattern.compile("(?i)%2f|%5c");

  private PercentEscapes() {}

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
