package dev.babelbridge.internal.format.header;

/** The character classes that text-based headers share. */
public final class Ascii {
  private static final int LONGEST_EXCERPT = 40;

  private Ascii() {}

  public static boolean isSpace(int c) {
    return c == ' ' || (c >= '\t' && c <= '\r');
  }

  public static boolean isDigit(int c) {
    return c >= '0' && c <= '9';
  }

  /** A file's text made fit for a message: short, and with nothing but printable characters. */
  public static String excerpt(String text) {
    return text.substring(0, Math.min(text.length(), LONGEST_EXCERPT)).replaceAll("[^ -~]", "?");
  }
}
