package dev.babelbridge.internal.format.image;

import dev.babelbridge.internal.format.header.FileBytes;
import dev.babelbridge.internal.format.header.FileType;
import dev.babelbridge.internal.format.header.FormatException;
import dev.babelbridge.internal.format.header.FormatReader;
import dev.babelbridge.internal.format.header.Header;

/** FITS: the first two axes of the primary image, or of an image extension after an empty one. */
public final class Fits implements FormatReader {
  private static final int CARD = 80;
  private static final int BLOCK = 2880;

  @Override
  public boolean matches(FileBytes in) {
    return in.matches(0, "SIMPLE  =");
  }

  @Override
  public Header read(FileBytes in) {
    long width = 0;
    long height = 1;
    for (long card = 0; ; card += CARD) {
      switch (in.text(card, 8)) {
        case "NAXIS1  " -> width = new TextHeader(in, card + 10, "/", "\n").number();
        case "NAXIS2  " -> height = new TextHeader(in, card + 10, "/", "\n").number();
        case "END     " -> {
          if (width > 0) {
            return Header.image(FileType.FITS, width, height);
          }
          card = (card / BLOCK + 1) * BLOCK;
          if (!in.matches(card, "XTENSION= 'IMAGE")) {
            throw new FormatException("the file is FITS data with no image");
          }
        }
        default -> {}
      }
    }
  }
}
