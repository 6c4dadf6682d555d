package dev.babelbridge.internal.format;

/** Khronos textures, versions 1 and 2: the base level. A one-dimensional one is 1 high. */
final class Ktx implements Format {
  private static final int BYTE_ORDER_MARK = 0x04030201;

  @Override
  public boolean matches(Source in) {
    return in.matches(0, "\253KTX 11\273") || in.matches(0, "\253KTX 20\273");
  }

  @Override
  public Header read(Source in) {
    if (in.matches(5, "20")) {
      return Header.image(Type.KTX2, in.u32le(20), Math.max(1, in.u32le(24)));
    }
    return in.i32(12) == BYTE_ORDER_MARK
        ? Header.image(Type.KTX, in.u32(36), Math.max(1, in.u32(40)))
        : Header.image(Type.KTX, in.u32le(36), Math.max(1, in.u32le(40)));
  }
}
