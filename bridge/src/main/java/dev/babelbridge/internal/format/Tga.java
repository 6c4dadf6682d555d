package dev.babelbridge.internal.format;

/** Truevision TGA. It has no signature, so each field of its header must be plausible. */
final class Tga implements Format {
  private static final int HEADER = 18;
  private static final int INDEXED = 1;
  private static final int TRUE_COLOUR = 2;
  private static final int GREY = 3;
  private static final int RUN_LENGTH = 8;

  @Override
  public boolean matches(Source in) {
    if (!in.has(0, HEADER) || in.u8(1) > 1) {
      return false;
    }
    boolean hasPalette = in.u8(1) == 1;
    int kind = in.u8(2) & ~RUN_LENGTH;
    return (kind == TRUE_COLOUR || kind == GREY || (kind == INDEXED && hasPalette))
        && (!hasPalette || isDepth(in.u8(7)))
        && in.u16le(12) > 0
        && in.u16le(14) > 0
        && isDepth(in.u8(16))
        && (in.u8(17) & 0xC0) == 0;
  }

  @Override
  public Header read(Source in) {
    return Header.image(Type.TGA, in.u16le(12), in.u16le(14));
  }

  private static boolean isDepth(int bits) {
    return bits == 1 || bits == 8 || bits == 15 || bits == 16 || bits == 24 || bits == 32;
  }
}
