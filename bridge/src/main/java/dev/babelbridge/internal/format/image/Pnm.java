package dev.babelbridge.internal.format.image;

import dev.babelbridge.internal.format.header.Ascii;
import dev.babelbridge.internal.format.header.FileBytes;
import dev.babelbridge.internal.format.header.FileType;
import dev.babelbridge.internal.format.header.FormatReader;
import dev.babelbridge.internal.format.header.Header;
import dev.babelbridge.internal.format.header.Size;

/** The Netpbm family, in text or binary: PBM, PGM, PPM, PAM and PFM. */
public final class Pnm implements FormatReader {

  @Override
  public boolean matches(FileBytes in) {
    return in.has(0, 3)
        && in.u8(0) == 'P'
        && "1234567Ff".indexOf(in.u8(1)) >= 0
        && (Ascii.isSpace(in.u8(2)) || in.u8(2) == '#');
  }

  @Override
  public Header read(FileBytes in) {
    TextHeader words = new TextHeader(in, 2, "#", "\n");
    FileType type =
        switch (in.u8(1)) {
          case '1', '4' -> FileType.PBM;
          case '2', '5' -> FileType.PGM;
          case '3', '6' -> FileType.PPM;
          case '7' -> FileType.PAM;
          default -> FileType.PFM;
        };
    return Header.image(
        type,
        type == FileType.PAM
            ? words.namedSize("WIDTH", "HEIGHT", "ENDHDR")
            : Size.of(words.number(), words.number()));
  }
}
