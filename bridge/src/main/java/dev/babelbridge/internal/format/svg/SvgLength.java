package dev.babelbridge.internal.format.svg;

import dev.babelbridge.internal.format.header.Ascii;
import java.util.Arrays;
import java.util.Locale;

/** The numbers and lengths in an SVG's attributes. NaN stands for a value that gives no size. */
final class SvgLength {
  private static final double INCH = 96;

  private SvgLength() {}

  /** A length in CSS pixels. A percentage, a keyword and a negative length give NaN. */
  static double pixels(String attribute, SvgFont font) {
    String text = attribute.strip();
    int end = numberEnd(text, 0);
    if (end == 0) {
      return Double.NaN;
    }
    double pixels =
        Double.parseDouble(text.substring(0, end))
            * unit(text.substring(end).toLowerCase(Locale.ROOT), font);
    return pixels >= 0 ? pixels : Double.NaN;
  }

  /** The numbers of a {@code viewBox}; none if it holds anything else, or more than four. */
  static double[] numbers(String text) {
    double[] numbers = new double[4];
    int count = 0;
    int at = 0;
    while (at < text.length()) {
      if (Ascii.isSpace(text.charAt(at)) || text.charAt(at) == ',') {
        at++;
        continue;
      }
      int end = numberEnd(text, at);
      if (end == at || count == numbers.length) {
        return new double[0];
      }
      numbers[count++] = Double.parseDouble(text.substring(at, end));
      at = end;
    }
    return Arrays.copyOf(numbers, text.strip().endsWith(",") ? 0 : count);
  }

  private static double unit(String name, SvgFont font) {
    return switch (name) {
      case "", "px" -> 1;
      case "in" -> INCH;
      case "cm" -> INCH / 2.54;
      case "mm" -> INCH / 25.4;
      case "q" -> INCH / 101.6;
      case "pt" -> INCH / 72;
      case "pc" -> INCH / 6;
      default -> font.unit(name);
    };
  }

  /** Where the number that starts here ends, which is at its start if there is none. */
  private static int numberEnd(String text, int start) {
    int digits = afterSign(text, start);
    int end = afterDigits(text, digits);
    if (text.startsWith(".", end) && afterDigits(text, end + 1) > end + 1) {
      end = afterDigits(text, end + 1);
    }
    if (end == digits) {
      return start;
    }
    if (text.startsWith("e", end) || text.startsWith("E", end)) {
      int exponent = afterSign(text, end + 1);
      if (afterDigits(text, exponent) > exponent) {
        return afterDigits(text, exponent);
      }
    }
    return end;
  }

  private static int afterSign(String text, int at) {
    return text.startsWith("-", at) || text.startsWith("+", at) ? at + 1 : at;
  }

  private static int afterDigits(String text, int start) {
    int at = start;
    while (at < text.length() && Ascii.isDigit(text.charAt(at))) {
      at++;
    }
    return at;
  }
}
