package dev.babelbridge.internal.format.image;

import dev.babelbridge.internal.format.header.FileBytes;
import dev.babelbridge.internal.format.header.FileType;
import dev.babelbridge.internal.format.header.FormatReader;
import dev.babelbridge.internal.format.header.Header;

/** Autodesk's FLI and FLC animations. */
public final class Flic implements FormatReader {
  private static final int HEADER = 128;
  private static final int FLI = 0xAF11;
  private static final int FLC = 0xAF12;
  private static final int DEEP_FLC = 0xAF44;

  @Override
  public boolean matches(FileBytes in) {
    return in.has(0, HEADER)
        && (in.u16le(4) == FLI || in.u16le(4) == FLC || in.u16le(4) == DEEP_FLC)
        && in.u16le(12) <= 32;
  }

  @Override
  public Header read(FileBytes in) {
    // The first programs knew one screen size, and left these fields empty.
    return in.i32(8) == 0
        ? Header.image(FileType.FLI, 320, 200)
        : Header.image(FileType.FLI, in.u16le(8), in.u16le(10));
  }
}
