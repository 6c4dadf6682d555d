package dev.babelbridge.internal.asset;

import dev.babelbridge.internal.resolve.PercentEscapes;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HexFormat;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The {@code pathnamePrefix} in its three uses. None ends in a slash.
 *
 * @param text in front of a {@code pathname}
 * @param url in front of a {@code src}
 * @param folder in front of the path on a server or below {@code outputRoot}
 * @param climbs whether a {@code ..} led above the top, where {@code folder} stops as a URL would
 */
record PathnamePrefix(String text, String url, String folder, boolean climbs) {
  private static final Pattern URL =
      Pattern.compile("(?:[a-zA-Z][a-zA-Z\\d+.-]*:(?=//))?(?://[^/?#]+|(?<=:)//)([^?#]*).*");
  private static final String BREAKS_MARKUP = "\"'`<>()\\\177";
  private static final String BREAKS_PATH = BREAKS_MARKUP + "%#?";

  static PathnamePrefix of(String written) {
    String text = written.replace('\\', '/');
    Matcher url = URL.matcher(text);
    boolean isUrl = url.matches();
    String path = isUrl ? PercentEscapes.decode(url.group(1)) : text;
    int end = text.length();
    while (end > 0 && text.charAt(end - 1) == '/' && !text.startsWith("://", end - 3)) {
      end--;
    }
    text = text.substring(0, end);

    Deque<String> folders = new ArrayDeque<>();
    boolean climbs = false;
    for (String name : path.split("[/\\\\]", -1)) {
      if (name.equals("..")) {
        climbs |= folders.pollLast() == null;
      } else if (!name.isEmpty() && !name.equals(".")) {
        folders.add("/" + name);
      }
    }
    String encoded = encode(text, isUrl ? BREAKS_MARKUP : BREAKS_PATH);
    return new PathnamePrefix(text, encoded, String.join("", folders), climbs);
  }

  /** The URL of a path below this prefix. */
  String src(String path) {
    return url + encode(path, BREAKS_PATH);
  }

  private static String encode(String text, String reserved) {
    StringBuilder encoded = new StringBuilder();
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c <= ' ' || reserved.indexOf(c) >= 0) {
        encoded.append('%').append(HexFormat.of().withUpperCase().toHexDigits((byte) c));
      } else {
        encoded.append(c);
      }
    }
    return encoded.toString();
  }
}
