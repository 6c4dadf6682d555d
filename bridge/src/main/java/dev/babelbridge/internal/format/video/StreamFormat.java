package dev.babelbridge.internal.format.video;

import dev.babelbridge.internal.format.header.BitReader;
import dev.babelbridge.internal.format.header.Size;

/** What the sequence parameter set of a video stream says: its cropped size and pixel shape. */
record StreamFormat(Size size, long pixelAcross, long pixelDown) {
  private static final int EXPLICIT_SHAPE = 255;
  private static final int[][] SHAPES = {
    {1, 1}, {1, 1}, {12, 11}, {10, 11}, {16, 11}, {40, 33}, {24, 11}, {20, 11}, {32, 11}, {80, 33},
    {18, 11}, {15, 11}, {64, 33}, {160, 99}, {4, 3}, {3, 2}, {2, 1}
  };

  /** Reads from the flag for usability information, which starts alike in H.264 and HEVC. */
  static StreamFormat withShape(Size size, BitReader bits) {
    boolean hasUsability = bits.flag();
    int shape = hasUsability && bits.flag() ? (int) bits.read(8) : 0;
    if (shape == EXPLICIT_SHAPE) {
      return new StreamFormat(size, bits.read(16), bits.read(16));
    }
    int[] ratio = SHAPES[shape < SHAPES.length ? shape : 0];
    return new StreamFormat(size, ratio[0], ratio[1]);
  }

  /** A size with this stream's pixel shape applied. */
  Size stretch(Size stored) {
    return stored.withPixelRatio((double) pixelAcross, (double) pixelDown);
  }
}
