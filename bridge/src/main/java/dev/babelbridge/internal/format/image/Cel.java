package dev.babelbridge.internal.format.image;

import dev.babelbridge.internal.format.header.FileBytes;
import dev.babelbridge.internal.format.header.FileType;
import dev.babelbridge.internal.format.header.FormatException;
import dev.babelbridge.internal.format.header.FormatReader;
import dev.babelbridge.internal.format.header.Header;

/** A KiSS cel, without its offset. Palette files share its signature. */
public final class Cel implements FormatReader {
  private static final int PALETTE = 0x10;

  @Override
  public boolean matches(FileBytes in) {
    return in.matches(0, "KiSS");
  }

  @Override
  public Header read(FileBytes in) {
    if (in.u8(4) == PALETTE) {
      throw new FormatException("the file is a KiSS palette, not an image");
    }
    return Header.image(FileType.CEL, in.u16le(8), in.u16le(10));
  }
}
