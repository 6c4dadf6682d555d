package dev.babelbridge.internal.format.header;

/** Two sides in pixels, each at least 1, and the steps from a stored size to a laid-out one. */
public record Size(int width, int height) {
  public static Size of(long width, long height) {
    if (width < 1 || height < 1 || width > Integer.MAX_VALUE || height > Integer.MAX_VALUE) {
      throw FormatException.corrupt("it states a size of " + width + "x" + height);
    }
    return new Size((int) width, (int) height);
  }

  /** After a quarter turn either way. */
  public Size turned() {
    return new Size(/* width= */ height, /* height= */ width);
  }

  /** After an EXIF orientation, of which 5 to 8 include a quarter turn. */
  public Size oriented(long orientation) {
    return orientation >= 5 && orientation <= 8 ? turned() : this;
  }

  /** With pixels of the given shape. One side grows and none shrinks; a 0 means square pixels. */
  public Size withPixelRatio(double across, double down) {
    if (!(across > 0 && down > 0)) {
      return this;
    }
    return across > down
        ? of(Math.round(width * across / down), height)
        : of(width, Math.round(height * down / across));
  }

  /** Enlarged on one side, so that the whole picture has the given shape. */
  public Size withDisplayRatio(double across, double down) {
    return withPixelRatio(across * height, down * width);
  }
}
