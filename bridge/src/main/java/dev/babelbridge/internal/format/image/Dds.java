package dev.babelbridge.internal.format.image;

import dev.babelbridge.internal.format.header.FileBytes;
import dev.babelbridge.internal.format.header.FileType;
import dev.babelbridge.internal.format.header.FormatReader;
import dev.babelbridge.internal.format.header.Header;

/** DirectDraw Surface: the largest mipmap. */
public final class Dds implements FormatReader {

  @Override
  public boolean matches(FileBytes in) {
    return in.matches(0, "DDS |");
  }

  @Override
  public Header read(FileBytes in) {
    return Header.image(FileType.DDS, in.u32le(16), in.u32le(12));
  }
}
