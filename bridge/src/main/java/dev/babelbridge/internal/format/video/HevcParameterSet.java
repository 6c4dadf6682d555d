package dev.babelbridge.internal.format.video;

import dev.babelbridge.internal.format.header.BitReader;
import dev.babelbridge.internal.format.header.Size;

/**
 * Parses the sequence parameter set of HEVC as far as the pixel shape. Every loop takes a bit or
 * more each time round, so the end of the set bounds it.
 */
final class HevcParameterSet {
  private static final int PROFILE_BITS = 88;
  private static final int LEVEL_BITS = 8;

  private HevcParameterSet() {}

  static StreamFormat parse(BitReader bits) {
    bits.read(20); // unit header, and the id of the video parameter set
    int subLayers = (int) bits.read(3);
    bits.read(1); // temporal nesting
    skipProfiles(bits, subLayers);
    bits.golomb(); // id
    long chroma = bits.golomb();
    if (chroma == 3) {
      bits.read(1); // separate planes
    }
    long width = bits.golomb();
    long height = bits.golomb();
    if (bits.flag()) {
      width -= (bits.golomb() + bits.golomb()) * (chroma == 1 || chroma == 2 ? 2 : 1);
      height -= (bits.golomb() + bits.golomb()) * (chroma == 1 ? 2 : 1);
    }
    skipCodes(bits, 2); // bit depths
    int orderBits = (int) Math.min(bits.golomb(), 12) + 4;
    skipCodes(bits, 3L * (bits.flag() ? subLayers + 1 : 1)); // buffering
    skipCodes(bits, 6); // block sizes
    boolean scales = bits.flag();
    if (scales && bits.flag()) {
      skipScalingLists(bits);
    }
    bits.read(2); // asymmetric partitions, and adaptive offsets
    if (bits.flag()) {
      bits.read(8); // depths of raw samples
      skipCodes(bits, 2);
      bits.read(1);
    }
    skipReferenceSets(bits);
    for (long longTerm = bits.flag() ? bits.golomb() : 0; longTerm > 0; longTerm--) {
      bits.read(orderBits + 1);
    }
    bits.read(2); // temporal motion vectors, and strong smoothing
    return StreamFormat.withShape(Size.of(width, height), bits);
  }

  private static void skipProfiles(BitReader bits, int subLayers) {
    bits.read(PROFILE_BITS + LEVEL_BITS);
    int length = subLayers > 0 ? 2 * (8 - subLayers) : 0;
    for (int layer = 0; layer < subLayers; layer++) {
      length += bits.flag() ? PROFILE_BITS : 0;
      length += bits.flag() ? LEVEL_BITS : 0;
    }
    bits.read(length);
  }

  private static void skipScalingLists(BitReader bits) {
    for (int size = 0; size < 4; size++) {
      for (int list = 0; list < (size == 3 ? 2 : 6); list++) {
        int coefficients = (size == 0 ? 16 : 64) + (size > 1 ? 1 : 0);
        skipCodes(bits, bits.flag() ? coefficients : 1);
      }
    }
  }

  /** A set either lists its pictures, or says which of those of the set before it remain. */
  private static void skipReferenceSets(BitReader bits) {
    long sets = bits.golomb();
    long pictures = 0;
    for (long set = 0; set < sets; set++) {
      if (set > 0 && bits.flag()) {
        bits.read(1);
        bits.golomb();
        long kept = 0;
        for (long picture = 0; picture <= pictures; picture++) {
          boolean used = bits.flag();
          kept += used || bits.flag() ? 1 : 0;
        }
        pictures = kept;
      } else {
        long before = bits.golomb();
        pictures = before + bits.golomb();
        for (long picture = 0; picture < pictures; picture++) {
          bits.golomb();
          bits.read(1);
        }
      }
    }
  }

  private static void skipCodes(BitReader bits, long count) {
    for (long code = 0; code < count; code++) {
      bits.golomb();
    }
  }
}
