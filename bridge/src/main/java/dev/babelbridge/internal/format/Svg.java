package dev.babelbridge.internal.format;

import java.util.Map;

/** SVG: the size that follows from the root element's attributes. */
final class Svg {
  private static final int DEFAULT_WIDTH = 300;
  private static final int DEFAULT_HEIGHT = 150;

  private Svg() {}

  /** Whether the content starts like markup. Only its root element tells whether it is an SVG. */
  static boolean matches(Source in) {
    boolean wide = SvgText.isWide(in);
    for (long at = SvgText.markLength(in); at < Math.min(in.size(), XmlRoot.LIMIT); at++) {
      int c = in.u8(at);
      if (!Ascii.isSpace(c) && !(wide && c == 0)) {
        return c == '<';
      }
    }
    return false;
  }

  static Header read(Source in) {
    XmlRoot root = XmlRoot.read(in);
    if (!root.name().equals("svg") && !root.name().endsWith(":svg")) {
      throw new FormatException("the file is XML or HTML whose root element is not <svg>");
    }
    Map<String, String> attributes = root.attributes();
    double em = SvgLength.fontSize(attributes.getOrDefault("font-size", ""));
    double width = SvgLength.pixels(attributes.getOrDefault("width", ""), em);
    double height = SvgLength.pixels(attributes.getOrDefault("height", ""), em);
    double[] box = SvgLength.numbers(attributes.getOrDefault("viewBox", ""));
    boolean hasBox = box.length == 4 && box[2] > 0 && box[3] > 0;
    if (Double.isNaN(width) && Double.isNaN(height) && hasBox) {
      width = box[2];
      height = box[3];
    }
    if (Double.isNaN(width)) {
      width = hasBox ? height * box[2] / box[3] : DEFAULT_WIDTH;
    }
    if (Double.isNaN(height)) {
      height = hasBox ? width * box[3] / box[2] : DEFAULT_HEIGHT;
    }
    return Header.image(Type.SVG, round(width), round(height));
  }

  private static long round(double side) {
    return Math.max(1, Math.round(side));
  }
}
