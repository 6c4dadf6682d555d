package dev.babelbridge.internal.format;

/** SVG: the size that follows from the root element's attributes. */
final class Svg implements Format {
  private static final int DEFAULT_WIDTH = 300;
  private static final int DEFAULT_HEIGHT = 150;

  /** Whether the content starts like markup. Only its root element tells whether it is an SVG. */
  @Override
  public boolean matches(Source in) {
    return new XmlCursor(in).startsMarkup();
  }

  @Override
  public Header read(Source in) {
    XmlRoot root = root(in);
    double em = SvgLength.fontSize(root.attribute("font-size"));
    double width = SvgLength.pixels(root.attribute("width"), em);
    double height = SvgLength.pixels(root.attribute("height"), em);
    double[] box = SvgLength.numbers(root.attribute("viewBox"));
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

  private static XmlRoot root(Source in) {
    XmlRoot root;
    try {
      root = XmlRoot.read(new XmlCursor(in));
    } catch (FormatException e) {
      throw Stranger.isHtml(in) ? new FormatException(Stranger.htmlPage()) : e;
    }
    String name = root.name().substring(root.name().indexOf(':') + 1);
    if (name.equals("svg")) {
      return root;
    }
    throw new FormatException(
        Stranger.isHtml(in)
            ? Stranger.htmlPage()
            : "the file is markup whose root element is <" + Ascii.excerpt(name) + ">, not <svg>");
  }

  /**
   * Browsers hold lengths in single precision, which also absorbs the error of converting units.
   */
  private static long round(double side) {
    return Math.max(1, Math.round((double) (float) side));
  }
}
