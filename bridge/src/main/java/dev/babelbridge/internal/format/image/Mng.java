package dev.babelbridge.internal.format.image;

import dev.babelbridge.internal.format.header.FileBytes;
import dev.babelbridge.internal.format.header.FileType;
import dev.babelbridge.internal.format.header.FormatReader;
import dev.babelbridge.internal.format.header.Header;

/** MNG: the frame that {@code MHDR} states. */
public final class Mng implements FormatReader {

  @Override
  public boolean matches(FileBytes in) {
    return in.matches(0, "\212MNG\r\n\032\n");
  }

  @Override
  public Header read(FileBytes in) {
    return Header.image(FileType.MNG, in.u32(16), in.u32(20));
  }
}
