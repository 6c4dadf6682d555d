package dev.babelbridge.internal.format.header;

import java.util.OptionalDouble;

/** What a reader found: the format, the laid-out size, and a video's length in seconds. */
public record Header(FileType type, Size size, OptionalDouble duration) {
  public static Header image(FileType type, Size size) {
    return new Header(type, size, OptionalDouble.empty());
  }

  public static Header image(FileType type, long width, long height) {
    return image(type, Size.of(width, height));
  }

  /** A length that is not a positive, finite number counts as unknown. */
  public static Header video(FileType type, Size size, double seconds) {
    boolean known = seconds > 0 && Double.isFinite(seconds);
    return new Header(type, size, known ? OptionalDouble.of(seconds) : OptionalDouble.empty());
  }
}
