package dev.babelbridge.internal.format.image;

import dev.babelbridge.internal.format.header.BitReader;
import dev.babelbridge.internal.format.header.FileBytes;
import dev.babelbridge.internal.format.header.FileType;
import dev.babelbridge.internal.format.header.FormatException;
import dev.babelbridge.internal.format.header.FormatReader;
import dev.babelbridge.internal.format.header.Header;
import dev.babelbridge.internal.format.header.IsoBox;
import dev.babelbridge.internal.format.header.Size;

/** JPEG XL, bare or in its container: the codestream's size header and orientation. */
public final class JpegXl implements FormatReader {
  private static final String CODESTREAM = "\377\n";

  /** The signature, the longest size header, and the fields up to the orientation. */
  private static final int HEADER = 12;

  private static final int[] SIDE_BITS = {9, 13, 18, 30};
  private static final int[][] RATIOS = {{1, 1}, {12, 10}, {4, 3}, {3, 2}, {16, 9}, {5, 4}, {2, 1}};

  @Override
  public boolean matches(FileBytes in) {
    return in.matches(0, CODESTREAM) || in.matches(0, "\0\0\0\fJXL ");
  }

  @Override
  public Header read(FileBytes in) {
    BitReader bits = header(in);
    if (bits.readLowFirst(16) != 0x0AFF) {
      throw FormatException.corrupt("it holds no JPEG XL codestream");
    }
    boolean small = bits.readLowFirst(1) == 1;
    long height = side(bits, small);
    int ratio = (int) bits.readLowFirst(3);
    long width =
        ratio == 0 ? side(bits, small) : height * RATIOS[ratio - 1][0] / RATIOS[ratio - 1][1];
    boolean allDefault = bits.readLowFirst(1) == 1;
    boolean hasOrientation = !allDefault && bits.readLowFirst(1) == 1;
    long orientation = hasOrientation ? bits.readLowFirst(3) + 1 : 1;
    return Header.image(FileType.JXL, Size.of(width, height).oriented(orientation));
  }

  private static long side(BitReader bits, boolean small) {
    return small
        ? 8 * (bits.readLowFirst(5) + 1)
        : bits.readLowFirst(SIDE_BITS[(int) bits.readLowFirst(2)]) + 1;
  }

  /** The start of the codestream, which a container may split over any number of boxes. */
  private static BitReader header(FileBytes in) {
    if (in.matches(0, CODESTREAM)) {
      int length = (int) Math.min(in.size(), HEADER);
      return new BitReader(in.bytes(0, length), length);
    }
    byte[] bytes = new byte[HEADER];
    int length = 0;
    for (IsoBox box = IsoBox.file(in).first(); box != null && length < HEADER; box = box.next()) {
      if (box.is("jxlc") || box.is("jxlp")) {
        for (long at = box.start() + (box.is("jxlp") ? 4 : 0);
            at < box.end() && length < HEADER;
            at++) {
          bytes[length++] = (byte) in.u8(at);
        }
      }
    }
    return new BitReader(bytes, length);
  }
}
