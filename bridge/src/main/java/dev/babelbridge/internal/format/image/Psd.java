package dev.babelbridge.internal.format.image;

import dev.babelbridge.internal.format.header.FileBytes;
import dev.babelbridge.internal.format.header.FileType;
import dev.babelbridge.internal.format.header.FormatReader;
import dev.babelbridge.internal.format.header.Header;

/** Photoshop's PSD, and PSB for large documents: the canvas. */
public final class Psd implements FormatReader {

  @Override
  public boolean matches(FileBytes in) {
    return in.matches(0, "8BPS");
  }

  @Override
  public Header read(FileBytes in) {
    return Header.image(FileType.PSD, in.u32(18), in.u32(14));
  }
}
