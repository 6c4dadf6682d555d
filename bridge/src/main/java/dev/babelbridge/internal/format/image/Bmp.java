package dev.babelbridge.internal.format.image;

import dev.babelbridge.internal.format.header.FileBytes;
import dev.babelbridge.internal.format.header.FileType;
import dev.babelbridge.internal.format.header.FormatReader;
import dev.babelbridge.internal.format.header.Header;

/** BMP, from OS/2 to version 5. A negative height means that the rows run downwards. */
public final class Bmp implements FormatReader {
  private static final int CORE_HEADER = 12;
  private static final int LONGEST_HEADER = 124;

  @Override
  public boolean matches(FileBytes in) {
    return in.matches(0, "BM")
        && in.has(14, 4)
        && in.u32le(14) >= CORE_HEADER
        && in.u32le(14) <= LONGEST_HEADER;
  }

  @Override
  public Header read(FileBytes in) {
    return in.u32le(14) == CORE_HEADER
        ? Header.image(FileType.BMP, in.u16le(18), in.u16le(20))
        : Header.image(FileType.BMP, in.i32le(18), Math.abs((long) in.i32le(22)));
  }
}
