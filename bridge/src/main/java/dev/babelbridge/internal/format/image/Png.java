package dev.babelbridge.internal.format.image;

import dev.babelbridge.internal.format.header.FileBytes;
import dev.babelbridge.internal.format.header.FileType;
import dev.babelbridge.internal.format.header.FormatException;
import dev.babelbridge.internal.format.header.FormatReader;
import dev.babelbridge.internal.format.header.Header;
import dev.babelbridge.internal.format.header.Size;
import java.util.Optional;

/** PNG and APNG: {@code IHDR}, turned by an {@code eXIf} chunk that precedes the pixels. */
public final class Png implements FormatReader {
  static final String SIGNATURE = "\211PNG\r\n\032\n";

  @Override
  public boolean matches(FileBytes in) {
    return in.matches(0, SIGNATURE);
  }

  @Override
  public Header read(FileBytes in) {
    // Xcode puts a chunk of its own first.
    long chunk = in.matches(12, "CgBI") ? next(in, 8) : 8;
    if (!in.text(chunk + 4, 4).equals("IHDR")) {
      throw FormatException.corrupt("it does not start with an IHDR chunk");
    }
    Size size = Size.of(in.u32(chunk + 8), in.u32(chunk + 12));
    return Header.image(FileType.PNG, size.oriented(orientation(in)));
  }

  /** Not an animation, HDR, or Xcode's variant, which only Apple's software decodes. */
  static Optional<StillImage> still(FileBytes in) {
    return in.matches(12, "IHDR") && find(in, "acTL") < 0 && !isHdr(in)
        ? StillImage.of(Size.of(in.u32(16), in.u32(20)), orientation(in))
        : Optional.empty();
  }

  /** Whether cICP names the curve PQ or HLG. How those look depends on the display. */
  private static boolean isHdr(FileBytes in) {
    long chunk = find(in, "cICP");
    return chunk >= 0 && (in.matches(chunk + 9, "\020") || in.matches(chunk + 9, "\022"));
  }

  private static int orientation(FileBytes in) {
    long chunk = find(in, "eXIf");
    return chunk < 0 ? 1 : new Exif(in, chunk + 8, in.u32(chunk)).orientation();
  }

  /** The first chunk of a type that precedes the pixels, or -1. */
  private static long find(FileBytes in, String type) {
    for (long chunk = 8; precedesPixels(in, chunk); chunk = next(in, chunk)) {
      if (in.matches(chunk + 4, type)) {
        return chunk;
      }
    }
    return -1;
  }

  private static boolean precedesPixels(FileBytes in, long chunk) {
    return in.has(chunk, 8)
        && Character.isLetter(in.u8(chunk + 4))
        && !in.matches(chunk + 4, "IDAT");
  }

  private static long next(FileBytes in, long chunk) {
    return chunk + 12 + in.u32(chunk);
  }
}
