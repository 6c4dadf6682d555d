package dev.babelbridge.internal.format;

/** FITS: the first two axes of the primary image, or of an image extension after an empty one. */
final class Fits implements Format {
  private static final int CARD = 80;
  private static final int BLOCK = 2880;

  @Override
  public boolean matches(Source in) {
    return in.matches(0, "SIMPLE  =");
  }

  @Override
  public Header read(Source in) {
    long width = 0;
    long height = 1;
    for (long card = 0; ; card += CARD) {
      switch (in.text(card, 8)) {
        case "NAXIS1  " -> width = new Words(in, card + 10, "/", "\n").number();
        case "NAXIS2  " -> height = new Words(in, card + 10, "/", "\n").number();
        case "END     " -> {
          if (width > 0) {
            return Header.image(Type.FITS, width, height);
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
