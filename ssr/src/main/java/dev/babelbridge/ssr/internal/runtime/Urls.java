package dev.babelbridge.ssr.internal.runtime;

import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads a URL of the web, which may have characters that {@link URI} refuses. */
public final class Urls {
  private static final Pattern PARTS =
      Pattern.compile("(?s)([a-zA-Z][a-zA-Z0-9+.-]*:(?://[^/?#]*)?)?([^?#]*)([^#]*).*");
  private static final Pattern NOT_IN_PATH =
      Pattern.compile("[^\\w.~!$&'()*+,;=:@/?%-]+|%(?!\\p{XDigit}{2})");
  private static final Pattern NOT_IN_QUERY =
      Pattern.compile("[^\\w.~!$&'()*+,;=:@/?%\\[\\]-]+|%(?!\\p{XDigit}{2})");
  private static final HexFormat ESCAPES = HexFormat.of().withPrefix("%").withUpperCase();

  private Urls() {}

  /**
   * The URL without its fragment, and with such characters percent-encoded.
   *
   * @throws IllegalArgumentException if its scheme or host is malformed
   */
  public static URI parse(String url) {
    Matcher parts = PARTS.matcher(url);
    if (!parts.matches() || parts.group(1) == null) {
      throw new IllegalArgumentException("A URL must begin with a scheme or a slash");
    }
    return URI.create(
        parts.group(1)
            + encode(parts.group(2), NOT_IN_PATH)
            + encode(parts.group(3), NOT_IN_QUERY));
  }

  private static String encode(String text, Pattern refused) {
    return refused
        .matcher(text)
        .replaceAll(found -> ESCAPES.formatHex(found.group().getBytes(StandardCharsets.UTF_8)));
  }
}
