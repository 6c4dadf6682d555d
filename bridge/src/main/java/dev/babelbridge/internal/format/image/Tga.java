package dev.babelbridge.internal.format.image;

import dev.babelbridge.internal.format.header.FileBytes;
import dev.babelbridge.internal.format.header.FileType;
import dev.babelbridge.internal.format.header.FormatReader;
import dev.babelbridge.internal.format.header.Header;

/** Truevision TGA. It has no signature, so each field of its header must be plausible. */
public final class Tga implements FormatReader {
  private static final int HEADER = 18;
  private static final int INDEXED = 1;
  private static final int TRUE_COLOUR = 2;
  private static final int GREY = 3;
  private static final int RUN_LENGTH = 8;

  @Override
  public boolean matches(FileBytes in) {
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
  public Header read(FileBytes in) {
    return Header.image(FileType.TGA, in.u16le(12), in.u16le(14));
  }

  private static boolean isDepth(int bits) {
    return bits == 1 || bits == 8 || bits == 15 || bits == 16 || bits == 24 || bits == 32;
  }
}
