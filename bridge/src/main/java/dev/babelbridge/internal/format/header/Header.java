package dev.babelbridge.internal.format.header;

import java.util.OptionalDouble;

/**
 * What a reader found.
 *
 * @param size the laid-out size
 * @param shape the proportions, which only in an SVG can be finer than those of the size
 * @param duration a video's length in seconds
 */
public record Header(FileType type, Size size, Shape shape, OptionalDouble duration) {
  /** Two positive numbers that are to each other as the width is to the height. */
  public record Shape(double across, double down) {
    public static Shape of(Size size) {
      return new Shape(size.width(), size.height());
    }
  }

  public static Header image(FileType type, Size size) {
    return new Header(type, size, Shape.of(size), OptionalDouble.empty());
  }

  public static Header image(FileType type, long width, long height) {
    return image(type, Size.of(width, height));
  }

  /** A length that is not a positive, finite number counts as unknown. */
  public static Header video(FileType type, Size size, double seconds) {
    boolean known = seconds > 0 && Double.isFinite(seconds);
    return new Header(
        type, size, Shape.of(size), known ? OptionalDouble.of(seconds) : OptionalDouble.empty());
  }
}
