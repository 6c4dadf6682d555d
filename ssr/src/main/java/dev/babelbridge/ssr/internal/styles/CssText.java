package dev.babelbridge.ssr.internal.styles;

import java.util.Arrays;

/** Lets patterns search a stylesheet without matching in its comments, strings and URLs. */
final class CssText {
  /** Stands for each character of a string or URL. No name has it, and it is no space. */
  static final char HIDDEN = '\1';

  private CssText() {}

  /**
   * A text of the same length, with spaces for comments, and {@link #HIDDEN} between quotes, in an
   * unquoted {@code url()} and for escapes.
   */
  static String mask(String css) {
    char[] mask = css.toCharArray();
    int at = 0;
    while (at < mask.length) {
      char c = mask[at];
      int next = at + 1;
      if (c == '/' && css.startsWith("*", next)) {
        int close = css.indexOf("*/", at + 2);
        next = close < 0 ? mask.length : close + 2;
        Arrays.fill(mask, at, next, ' ');
      } else if (c == '\\') {
        next = Math.min(at + 2, mask.length);
        Arrays.fill(mask, at, next, HIDDEN);
      } else if (c == '"' || c == '\'') {
        next = hideUntil(c, css, next, mask) + 1;
      } else if (c == '(' && css.regionMatches(true, at - 3, "url", 0, 3)) {
        while (next < mask.length && Character.isWhitespace(mask[next])) {
          next++;
        }
        if (!css.startsWith("\"", next) && !css.startsWith("'", next)) {
          next = hideUntil(')', css, next, mask);
        }
      }
      at = next;
    }
    return new String(mask);
  }

  /** Gives the offset of the closing character, or else of the line's end. */
  private static int hideUntil(char closer, String css, int start, char[] mask) {
    int end = start;
    while (end < mask.length && css.charAt(end) != closer && css.charAt(end) != '\n') {
      end += css.charAt(end) != '\\' ? 1 : css.startsWith("\r\n", end + 1) ? 3 : 2;
    }
    end = Math.min(end, mask.length);
    Arrays.fill(mask, start, end, HIDDEN);
    return end;
  }

  /** The offset of what closes the parenthesis or brace at this one, or else the mask's length. */
  static int closing(String mask, int open) {
    int depth = 0;
    for (int at = open; at < mask.length(); at++) {
      char c = mask.charAt(at);
      depth += c == '(' || c == '{' ? 1 : c == ')' || c == '}' ? -1 : 0;
      if (depth == 0) {
        return at;
      }
    }
    return mask.length();
  }
}
