package dev.babelbridge.internal.format.svg;

import dev.babelbridge.internal.format.header.Ascii;
import dev.babelbridge.internal.format.header.FileBytes;
import dev.babelbridge.internal.format.header.FileType;
import dev.babelbridge.internal.format.header.FormatException;
import dev.babelbridge.internal.format.header.FormatReader;
import dev.babelbridge.internal.format.header.Header;
import dev.babelbridge.internal.format.header.Size;
import dev.babelbridge.internal.format.header.UnknownFormat;
import java.util.OptionalDouble;

/** SVG: the size that follows from the root element's attributes. */
public final class Svg implements FormatReader {
  private static final int DEFAULT_WIDTH = 300;
  private static final int DEFAULT_HEIGHT = 150;

  /** Whether the content starts like markup. Only its root element tells whether it is an SVG. */
  @Override
  public boolean matches(FileBytes in) {
    return new XmlCursor(in).startsMarkup();
  }

  @Override
  public Header read(FileBytes in) {
    XmlRoot root = root(in);
    SvgFont font = SvgFont.of(root.attribute("font-family"), root.attribute("font-size"));
    double width = SvgLength.pixels(root.attribute("width"), font);
    double height = SvgLength.pixels(root.attribute("height"), font);
    double[] box = SvgLength.numbers(root.attribute("viewBox"));
    boolean hasBox = box.length == 4 && box[2] > 0 && box[3] > 0;
    boolean followsBox = hasBox && (Double.isNaN(width) || Double.isNaN(height));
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
    Size size = Size.of(round(width), round(height));
    Header.Shape shape = followsBox ? shape(box[2], box[3], size) : shape(width, height, size);
    return new Header(FileType.SVG, size, shape, OptionalDouble.empty());
  }

  /** A side of zero, or next to it, gives no shape, and leaves that of the rounded size. */
  private static Header.Shape shape(double across, double down, Size size) {
    boolean usable = across / down < Integer.MAX_VALUE && down / across < Integer.MAX_VALUE;
    return usable && across > 0 && down > 0
        ? new Header.Shape(across, down)
        : Header.Shape.of(size);
  }

  private static XmlRoot root(FileBytes in) {
    XmlRoot root;
    try {
      root = XmlRoot.read(new XmlCursor(in));
    } catch (FormatException e) {
      throw UnknownFormat.isHtml(in) ? new FormatException(UnknownFormat.htmlPage()) : e;
    }
    String name = root.name().substring(root.name().indexOf(':') + 1);
    if (name.equals("svg")) {
      return root;
    }
    throw new FormatException(
        UnknownFormat.isHtml(in)
            ? UnknownFormat.htmlPage()
            : "the file is markup whose root element is <" + Ascii.excerpt(name) + ">, not <svg>");
  }

  /**
   * Browsers hold lengths in single precision, which also absorbs the error of converting units.
   */
  private static long round(double side) {
    return Math.max(1, Math.round((double) (float) side));
  }
}
