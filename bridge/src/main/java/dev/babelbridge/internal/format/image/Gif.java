package dev.babelbridge.internal.format.image;

import dev.babelbridge.internal.format.header.FileBytes;
import dev.babelbridge.internal.format.header.FileType;
import dev.babelbridge.internal.format.header.FormatReader;
import dev.babelbridge.internal.format.header.Header;

/** GIF: the logical screen, which browsers widen if the first frame does not fit it. */
public final class Gif implements FormatReader {
  private static final int EXTENSION = 0x21;
  private static final int FRAME = 0x2C;

  @Override
  public boolean matches(FileBytes in) {
    return in.matches(0, "GIF87a") || in.matches(0, "GIF89a");
  }

  @Override
  public Header read(FileBytes in) {
    int width = in.u16le(6);
    int height = in.u16le(8);
    long frame = afterExtensions(in);
    if (in.has(frame, 9) && in.u8(frame) == FRAME) {
      width = Math.max(width, in.u16le(frame + 1) + in.u16le(frame + 5));
      height = Math.max(height, in.u16le(frame + 3) + in.u16le(frame + 7));
    }
    return Header.image(FileType.GIF, width, height);
  }

  /** Where the first frame should start, or -1 if that is too far in. */
  private static long afterExtensions(FileBytes in) {
    int flags = in.has(10, 1) ? in.u8(10) : 0;
    long at = 13L + ((flags & 0x80) == 0 ? 0 : 6 << (flags & 7));
    while (in.has(at, 1) && in.u8(at) == EXTENSION) {
      at += 2;
      int length;
      do {
        if (!in.has(at, 1) || !in.canSpare()) {
          return -1;
        }
        length = in.u8(at);
        at += 1 + length;
      } while (length > 0);
    }
    return at;
  }
}
