package dev.babelbridge.internal.format.video;

import dev.babelbridge.internal.format.header.BitReader;
import dev.babelbridge.internal.format.header.FileBytes;
import dev.babelbridge.internal.format.header.FormatException;
import dev.babelbridge.internal.format.header.Size;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What the sequence parameter set of an H.264 stream says: its cropped size and pixel shape. */
record AvcParameterSet(Size size, long pixelAcross, long pixelDown) {
  private static final int LONGEST_SET = 1024;
  private static final int EXPLICIT_SHAPE = 255;
  private static final Set<Integer> PROFILES_WITH_CHROMA_FORMAT =
      Set.of(44, 83, 86, 100, 110, 118, 122, 128, 134, 135, 138, 139, 244);
  private static final int[][] SHAPES = {
    {1, 1}, {1, 1}, {12, 11}, {10, 11}, {16, 11}, {40, 33}, {24, 11}, {20, 11}, {32, 11}, {80, 33},
    {18, 11}, {15, 11}, {64, 33}, {160, 99}, {4, 3}, {3, 2}, {2, 1}
  };

  /** Reads a decoder configuration record. Null if it holds no legible parameter set. */
  static @Nullable AvcParameterSet read(FileBytes in, long start, long end) {
    if (!in.has(start, end - start) || end - start < 9 || (in.u8(start + 5) & 0x1F) == 0) {
      return null;
    }
    int length = (int) Math.min(Math.min(in.u16(start + 6), end - start - 8), LONGEST_SET);
    try {
      return parse(unescape(in.bytes(start + 8, length)));
    } catch (FormatException illegible) {
      return null;
    }
  }

  /** Drops the 3 that encoders put after two zero bytes. */
  private static BitReader unescape(byte[] bytes) {
    int length = 0;
    int zeros = 0;
    for (byte next : bytes) {
      if (zeros < 2 || next != 3) {
        bytes[length++] = next;
      }
      zeros = next == 0 ? zeros + 1 : 0;
    }
    return new BitReader(bytes, length);
  }

  private static AvcParameterSet parse(BitReader bits) {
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
    Size size = Size.of(width, height);
    boolean hasUsability = bits.flag();
    int shape = hasUsability && bits.flag() ? (int) bits.read(8) : 0;
    if (shape == EXPLICIT_SHAPE) {
      return new AvcParameterSet(size, bits.read(16), bits.read(16));
    }
    int[] ratio = SHAPES[shape < SHAPES.length ? shape : 0];
    return new AvcParameterSet(size, ratio[0], ratio[1]);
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
