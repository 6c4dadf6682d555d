package dev.babelbridge.internal.format.image;

import dev.babelbridge.internal.format.header.FileBytes;
import dev.babelbridge.internal.format.header.FileType;
import dev.babelbridge.internal.format.header.FormatReader;
import dev.babelbridge.internal.format.header.Header;
import dev.babelbridge.internal.format.header.IsoBox;

/** JPEG 2000, in its container or as a bare codestream. */
public final class Jpeg2000 implements FormatReader {
  private static final String CODESTREAM = "\377\117\377\121";

  @Override
  public boolean matches(FileBytes in) {
    return in.matches(0, "\0\0\0\fjP  ") || in.matches(0, CODESTREAM);
  }

  @Override
  public Header read(FileBytes in) {
    if (in.matches(0, CODESTREAM)) {
      // The image is the reference grid less its offset.
      return Header.image(FileType.J2C, in.u32(8) - in.u32(16), in.u32(12) - in.u32(20));
    }
    long header = IsoBox.file(in).get("jp2h").get("ihdr").start();
    return Header.image(FileType.JP2, in.u32(header + 4), in.u32(header));
  }
}
