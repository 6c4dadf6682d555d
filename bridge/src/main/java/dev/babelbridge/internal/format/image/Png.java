package dev.babelbridge.internal.format.image;

import dev.babelbridge.internal.format.header.FileBytes;
import dev.babelbridge.internal.format.header.FileType;
import dev.babelbridge.internal.format.header.FormatException;
import dev.babelbridge.internal.format.header.FormatReader;
import dev.babelbridge.internal.format.header.Header;
import dev.babelbridge.internal.format.header.Size;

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
    for (; precedesPixels(in, chunk); chunk = next(in, chunk)) {
      if (in.matches(chunk + 4, "eXIf")) {
        size = size.oriented(new Exif(in, chunk + 8, in.u32(chunk)).orientation());
        break;
      }
    }
    return Header.image(FileType.PNG, size);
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
