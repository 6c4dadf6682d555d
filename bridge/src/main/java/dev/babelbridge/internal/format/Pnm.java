package dev.babelbridge.internal.format;

/** The Netpbm family, in text or binary: PBM, PGM, PPM, PAM and PFM. */
final class Pnm implements Format {

  @Override
  public boolean matches(Source in) {
    return in.has(0, 3)
        && in.u8(0) == 'P'
        && "1234567Ff".indexOf(in.u8(1)) >= 0
        && (Ascii.isSpace(in.u8(2)) || in.u8(2) == '#');
  }

  @Override
  public Header read(Source in) {
    Words words = new Words(in, 2, "#", "\n");
    Type type =
        switch (in.u8(1)) {
          case '1', '4' -> Type.PBM;
          case '2', '5' -> Type.PGM;
          case '3', '6' -> Type.PPM;
          case '7' -> Type.PAM;
          default -> Type.PFM;
        };
    return Header.image(
        type,
        type == Type.PAM
            ? words.namedSize("WIDTH", "HEIGHT", "ENDHDR")
            : Size.of(words.number(), words.number()));
  }
}
