package dev.babelbridge.internal.format;

/** WebP: the canvas, or the only frame. Browsers ignore its EXIF orientation. */
final class Webp implements Format {
  private static final int SIDE = 0x3FFF;

  @Override
  public boolean matches(Source in) {
    return in.matches(0, "RIFF") && in.matches(8, "WEBP");
  }

  @Override
  public Header read(Source in) {
    return switch (in.text(12, 4)) {
      case "VP8X" -> Header.image(Type.WEBP, in.u24le(24) + 1, in.u24le(27) + 1);
      case "VP8 " -> Header.image(Type.WEBP, in.u16le(26) & SIDE, in.u16le(28) & SIDE);
      case "VP8L" ->
          Header.image(Type.WEBP, (in.i32le(21) & SIDE) + 1, (in.i32le(21) >> 14 & SIDE) + 1);
      default -> throw FormatException.corrupt("it does not start with a VP8 chunk");
    };
  }
}
