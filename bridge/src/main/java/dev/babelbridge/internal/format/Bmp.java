package dev.babelbridge.internal.format;

/** BMP, from OS/2 to version 5. A negative height means that the rows run downwards. */
final class Bmp implements Format {
  private static final int CORE_HEADER = 12;
  private static final int LONGEST_HEADER = 124;

  @Override
  public boolean matches(Source in) {
    return in.matches(0, "BM")
        && in.has(14, 4)
        && in.u32le(14) >= CORE_HEADER
        && in.u32le(14) <= LONGEST_HEADER;
  }

  @Override
  public Header read(Source in) {
    return in.u32le(14) == CORE_HEADER
        ? Header.image(Type.BMP, in.u16le(18), in.u16le(20))
        : Header.image(Type.BMP, in.i32le(18), Math.abs((long) in.i32le(22)));
  }
}
