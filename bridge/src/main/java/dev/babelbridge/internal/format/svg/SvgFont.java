package dev.babelbridge.internal.format.svg;

import java.util.Locale;

/**
 * The root element's font, on which units such as {@code em} and {@code ex} depend.
 *
 * @param size in CSS pixels
 */
record SvgFont(Metrics metrics, double size) {
  /** What a root has that names no font, and what its {@code font-size} is relative to. */
  static final SvgFont DEFAULT = new SvgFont(Metrics.SERIF, 16);

  private static final SvgFont MONOSPACE = new SvgFont(Metrics.MONO, 13);
  private static final double UNITS_PER_EM = 2048;

  /** The measures of the Liberation fonts, which stand in for Times, Arial and Courier. */
  enum Metrics {
    SERIF(940, 1024, 1341, 1825, 443, 87),
    SANS(1082, 1139, 1409, 1854, 434, 67),
    MONO(1082, 1229, 1349, 1705, 615, 0);

    private final int xHeight;
    private final int zeroWidth;
    private final int capHeight;
    private final int ascent;
    private final int descent;
    private final int lineGap;

    Metrics(int xHeight, int zeroWidth, int capHeight, int ascent, int descent, int lineGap) {
      this.xHeight = xHeight;
      this.zeroWidth = zeroWidth;
      this.capHeight = capHeight;
      this.ascent = ascent;
      this.descent = descent;
      this.lineGap = lineGap;
    }
  }

  /** The font that the root's {@code font-family} and {@code font-size} attributes give. */
  static SvgFont of(String family, String size) {
    String names = family.strip().toLowerCase(Locale.ROOT);
    double pixels = size(size.strip().toLowerCase(Locale.ROOT));
    if (Double.isNaN(pixels)) {
      return names.equals("monospace") ? MONOSPACE : new SvgFont(metrics(names), DEFAULT.size);
    }
    return new SvgFont(metrics(names), pixels);
  }

  /** The pixels in a font-relative unit, or NaN for any other name. */
  double unit(String name) {
    return switch (name) {
      // This is the root, so its own font is the root's font too.
      case "em", "rem", "ic", "ric" -> size;
      case "ex", "rex" -> scaled(metrics.xHeight);
      case "ch", "rch" -> scaled(metrics.zeroWidth);
      case "cap", "rcap" -> scaled(metrics.capHeight);
      case "lh", "rlh" -> whole(metrics.ascent) + whole(metrics.descent) + whole(metrics.lineGap);
      default -> Double.NaN;
    };
  }

  private double scaled(int units) {
    return size * units / UNITS_PER_EM;
  }

  private double whole(int units) {
    return Math.floor(scaled(units) + 0.5);
  }

  /** The first family that every system has. Any other is taken not to be installed. */
  private static Metrics metrics(String families) {
    for (String family : families.split(",", -1)) {
      Metrics known =
          switch (family.replace('"', ' ').replace('\'', ' ').strip()) {
            case "serif", "times", "times new roman", "liberation serif" -> Metrics.SERIF;
            case "sans-serif", "arial", "helvetica", "liberation sans" -> Metrics.SANS;
            case "monospace", "courier", "courier new", "liberation mono" -> Metrics.MONO;
            default -> null;
          };
      if (known != null) {
        return known;
      }
    }
    return Metrics.SERIF;
  }

  private static double size(String text) {
    return switch (text) {
      case "xx-small" -> 9;
      case "x-small" -> 10;
      case "small" -> 13;
      case "large" -> 18;
      case "x-large" -> 24;
      case "xx-large" -> 32;
      case "xxx-large" -> 48;
      case "smaller" -> DEFAULT.size / 1.2;
      case "larger" -> DEFAULT.size * 1.2;
      default ->
          text.endsWith("%")
              ? SvgLength.pixels(text.replace("%", "em"), DEFAULT) / 100
              : SvgLength.pixels(text, DEFAULT);
    };
  }
}
