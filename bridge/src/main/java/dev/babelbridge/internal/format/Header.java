package dev.babelbridge.internal.format;

import java.util.OptionalDouble;

/** What a reader found: the format, the laid-out size, and a video's length in seconds. */
public record Header(Type type, Size size, OptionalDouble duration) {
  static Header image(Type type, Size size) {
    return new Header(type, size, OptionalDouble.empty());
  }

  static Header image(Type type, long width, long height) {
    return image(type, Size.of(width, height));
  }

  /** A length that is not a positive, finite number counts as unknown. */
  static Header video(Type type, Size size, double seconds) {
    boolean known = seconds > 0 && Double.isFinite(seconds);
    return new Header(type, size, known ? OptionalDouble.of(seconds) : OptionalDouble.empty());
  }
}
