package dev.babelbridge.internal.format.image;

import dev.babelbridge.internal.format.header.FileBytes;
import dev.babelbridge.internal.format.header.FileType;
import dev.babelbridge.internal.format.header.FormatException;
import dev.babelbridge.internal.format.header.FormatReader;
import dev.babelbridge.internal.format.header.Header;
import java.util.Optional;

/** WebP: the canvas, or the only frame. Browsers ignore its EXIF orientation. */
public final class Webp implements FormatReader {
  private static final int SIDE = 0x3FFF;
  private static final int ANIMATED = 2;

  @Override
  public boolean matches(FileBytes in) {
    return in.matches(0, "RIFF") && in.matches(8, "WEBP");
  }

  @Override
  public Header read(FileBytes in) {
    return switch (in.text(12, 4)) {
      case "VP8X" -> Header.image(FileType.WEBP, in.u24le(24) + 1, in.u24le(27) + 1);
      case "VP8 " -> Header.image(FileType.WEBP, in.u16le(26) & SIDE, in.u16le(28) & SIDE);
      case "VP8L" ->
          Header.image(FileType.WEBP, (in.i32le(21) & SIDE) + 1, (in.i32le(21) >> 14 & SIDE) + 1);
      default -> throw FormatException.corrupt("it does not start with a VP8 chunk");
    };
  }

  static Optional<StillImage> still(FileBytes in) {
    return in.matches(12, "VP8X") && (in.u8(20) & ANIMATED) != 0
        ? Optional.empty()
        : StillImage.of(new Webp().read(in).size(), 1);
  }
}
