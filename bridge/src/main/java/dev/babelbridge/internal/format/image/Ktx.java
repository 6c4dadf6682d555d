package dev.babelbridge.internal.format.image;

import dev.babelbridge.internal.format.header.FileBytes;
import dev.babelbridge.internal.format.header.FileType;
import dev.babelbridge.internal.format.header.FormatReader;
import dev.babelbridge.internal.format.header.Header;

/** Khronos textures, versions 1 and 2: the base level. A one-dimensional one is 1 high. */
public final class Ktx implements FormatReader {
  private static final int BYTE_ORDER_MARK = 0x04030201;

  @Override
  public boolean matches(FileBytes in) {
    return in.matches(0, "\253KTX 11\273") || in.matches(0, "\253KTX 20\273");
  }

  @Override
  public Header read(FileBytes in) {
    if (in.matches(5, "20")) {
      return Header.image(FileType.KTX2, in.u32le(20), Math.max(1, in.u32le(24)));
    }
    return in.i32(12) == BYTE_ORDER_MARK
        ? Header.image(FileType.KTX, in.u32(36), Math.max(1, in.u32(40)))
        : Header.image(FileType.KTX, in.u32le(36), Math.max(1, in.u32le(40)));
  }
}
