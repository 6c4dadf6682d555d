package dev.babelbridge.internal.format;

/** JPEG XL, bare or in its container: the codestream's size header and orientation. */
final class JpegXl implements Format {
  private static final String CODESTREAM = "\377\n";

  /** The signature, the longest size header, and the fields up to the orientation. */
  private static final int HEADER = 12;

  private static final int[] SIDE_BITS = {9, 13, 18, 30};
  private static final int[][] RATIOS = {{1, 1}, {12, 10}, {4, 3}, {3, 2}, {16, 9}, {5, 4}, {2, 1}};

  @Override
  public boolean matches(Source in) {
    return in.matches(0, CODESTREAM) || in.matches(0, "\0\0\0\fJXL ");
  }

  @Override
  public Header read(Source in) {
    Bits bits = header(in);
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
    return Header.image(Type.JXL, Size.of(width, height).oriented(orientation));
  }

  private static long side(Bits bits, boolean small) {
    return small
        ? 8 * (bits.readLowFirst(5) + 1)
        : bits.readLowFirst(SIDE_BITS[(int) bits.readLowFirst(2)]) + 1;
  }

  /** The start of the codestream, which a container may split over any number of boxes. */
  private static Bits header(Source in) {
    if (in.matches(0, CODESTREAM)) {
      int length = (int) Math.min(in.size(), HEADER);
      return new Bits(in.bytes(0, length), length);
    }
    byte[] bytes = new byte[HEADER];
    int length = 0;
    for (Box box = Box.file(in).first(); box != null && length < HEADER; box = box.next()) {
      if (box.is("jxlc") || box.is("jxlp")) {
        for (long at = box.start() + (box.is("jxlp") ? 4 : 0);
            at < box.end() && length < HEADER;
            at++) {
          bytes[length++] = (byte) in.u8(at);
        }
      }
    }
    return new Bits(bytes, length);
  }
}
