package dev.babelbridge.internal.format;

/** A KiSS cel, without its offset. Palette files share its signature. */
final class Cel implements Format {
  private static final int PALETTE = 0x10;

  @Override
  public boolean matches(Source in) {
    return in.matches(0, "KiSS");
  }

  @Override
  public Header read(Source in) {
    if (in.u8(4) == PALETTE) {
      throw new FormatException("the file is a KiSS palette, not an image");
    }
    return Header.image(Type.CEL, in.u16le(8), in.u16le(10));
  }
}
