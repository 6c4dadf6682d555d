package dev.babelbridge.internal.format.video;

import dev.babelbridge.internal.format.header.BitReader;
import dev.babelbridge.internal.format.header.Size;
import java.util.Set;

/** Parses the sequence parameter set of H.264 as far as the pixel shape. */
final class AvcParameterSet {
  private static final Set<Integer> PROFILES_WITH_CHROMA_FORMAT =
      Set.of(44, 83, 86, 100, 110, 118, 122, 128, 134, 135, 138, 139, 244);

  private AvcParameterSet() {}

  static StreamFormat parse(BitReader bits) {
    bits.read(8); // unit type
    int profile = (int) bits.read(8);
    bits.read(16); // constraints and level
    bits.golomb(); // id
    long chroma = PROFILES_WITH_CHROMA_FORMAT.contains(profile) ? chromaFormat(bits) : 1;
    skipFrameOrder(bits);
    long width = 16 * (bits.golomb() + 1);
    long height = 16 * (bits.golomb() + 1);
    int fields = bits.flag() ? 1 : 2;
    height *= fields;
    bits.read(fields); // adaptive fields if interlaced, and direct inference
    if (bits.flag()) {
      width -= (bits.golomb() + bits.golomb()) * (chroma == 1 || chroma == 2 ? 2 : 1);
      height -= (bits.golomb() + bits.golomb()) * (chroma == 1 ? 2 : 1) * fields;
    }
    return StreamFormat.withShape(Size.of(width, height), bits);
  }

  /** 0 for grey, then 4:2:0, 4:2:2 and 4:4:4. Also passes the fields that come with it. */
  private static long chromaFormat(BitReader bits) {
    long chroma = bits.golomb();
    if (chroma == 3) {
      bits.read(1); // separate planes
    }
    bits.golomb(); // luma depth
    bits.golomb(); // chroma depth
    bits.read(1); // transform bypass
    if (bits.flag()) {
      for (int list = 0; list < (chroma == 3 ? 12 : 8); list++) {
        if (bits.flag()) {
          skipScalingList(bits, list < 6 ? 16 : 64);
        }
      }
    }
    return chroma;
  }

  private static void skipScalingList(BitReader bits, int length) {
    long scale = 8;
    for (int i = 0; i < length && scale != 0; i++) {
      long code = bits.golomb();
      scale = (scale + (code % 2 == 1 ? (code + 1) / 2 : -code / 2)) & 0xFF;
    }
  }

  private static void skipFrameOrder(BitReader bits) {
    bits.golomb(); // width of frame numbers
    long kind = bits.golomb();
    if (kind == 0) {
      bits.golomb();
    } else if (kind == 1) {
      bits.read(1);
      bits.golomb();
      bits.golomb();
      for (long cycle = bits.golomb(); cycle > 0; cycle--) {
        bits.golomb();
      }
    }
    bits.golomb(); // reference frames
    bits.read(1); // gaps allowed
  }
}
