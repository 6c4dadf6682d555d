package dev.babelbridge.internal.format;

/** The character classes that text-based headers share. */
final class Ascii {
  private static final int LONGEST_EXCERPT = 40;

  private Ascii() {}

  static boolean isSpace(int c) {
    return c == ' ' || (c >= '\t' && c <= '\r');
  }

  static boolean isDigit(int c) {
    return c >= '0' && c <= '9';
  }

  /** A file's text made fit for a message: short, and with nothing but printable characters. */
  static String excerpt(String text) {
    return text.substring(0, Math.min(text.length(), LONGEST_EXCERPT)).replaceAll("[^ -~]", "?");
  }
}
