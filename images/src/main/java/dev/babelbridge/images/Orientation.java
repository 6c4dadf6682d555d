package dev.babelbridge.images;

/**
 * The way from stored pixels to upright ones.
 *
 * @param turns whether a stored row becomes a column
 * @param fromRight whether stored rows are taken from their end
 * @param fromBottom whether stored columns are taken from their end
 */
record Orientation(boolean turns, boolean fromRight, boolean fromBottom) {
  private static final int TILE = 64;

  /** By its number in EXIF. */
  static Orientation of(int exif) {
    return new Orientation(
        exif >= 5,
        exif == 2 || exif == 3 || exif == 7 || exif == 8,
        exif == 3 || exif == 4 || exif == 6 || exif == 7);
  }

  Pixels apply(Pixels stored) {
    if (!turns && !fromRight && !fromBottom) {
      return stored;
    }
    int channels = stored.channels;
    int row = stored.width * channels;
    int first = (fromRight ? row - channels : 0) + (fromBottom ? stored.length() - row : 0);
    int along = fromRight ? -channels : channels;
    int below = fromBottom ? -row : row;
    int stepAcross = turns ? below : along;
    int stepDown = turns ? along : below;
    Pixels upright =
        new Pixels(
            turns ? stored.height : stored.width, turns ? stored.width : stored.height, channels);
    // A strip at a time, so that the stored rows which it crosses stay in the processor's cache.
    for (int left = 0; left < upright.width; left += TILE) {
      int count = Math.min(TILE, upright.width - left);
      for (int y = 0; y < upright.height; y++) {
        int from = first + y * stepDown + left * stepAcross;
        int to = (y * upright.width + left) * channels;
        for (int x = 0; x < count; x++, from += stepAcross) {
          for (int channel = 0; channel < channels; channel++) {
            upright.bytes[to++] = stored.bytes[from + channel];
          }
        }
      }
    }
    return upright;
  }
}
