package dev.babelbridge.internal.format;

/** The character classes that text-based headers share. */
final class Ascii {
  private Ascii() {}

  static boolean isSpace(int c) {
    return c == ' ' || (c >= '\t' && c <= '\r');
  }

  static boolean isDigit(int c) {
    return c >= '0' && c <= '9';
  }
}
