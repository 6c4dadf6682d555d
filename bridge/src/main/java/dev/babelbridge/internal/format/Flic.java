package dev.babelbridge.internal.format;

/** Autodesk's FLI and FLC animations. */
final class Flic implements Format {
  private static final int HEADER = 128;
  private static final int FLI = 0xAF11;
  private static final int FLC = 0xAF12;
  private static final int DEEP_FLC = 0xAF44;

  @Override
  public boolean matches(Source in) {
    return in.has(0, HEADER)
        && (in.u16le(4) == FLI || in.u16le(4) == FLC || in.u16le(4) == DEEP_FLC)
        && in.u16le(12) <= 32;
  }

  @Override
  public Header read(Source in) {
    // The first programs knew one screen size, and left these fields empty.
    return in.i32(8) == 0
        ? Header.image(Type.FLI, 320, 200)
        : Header.image(Type.FLI, in.u16le(8), in.u16le(10));
  }
}
