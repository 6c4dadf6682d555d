package dev.babelbridge.internal.format.image;

import dev.babelbridge.internal.format.header.FileBytes;
import dev.babelbridge.internal.format.header.FileType;
import dev.babelbridge.internal.format.header.FormatReader;
import dev.babelbridge.internal.format.header.Header;

/** Windows icons and cursors: the directory entry with the largest area. */
public final class Ico implements FormatReader {
  private static final int HEADER = 6;
  private static final int ENTRY = 16;
  private static final int FARTHEST_FIRST_IMAGE = 1 << 24;

  @Override
  public boolean matches(FileBytes in) {
    if (!(in.matches(0, "\0\0\1\0") || in.matches(0, "\0\0\2\0")) || !in.has(HEADER, ENTRY)) {
      return false;
    }
    // A TGA can start with the same four bytes. Here the first image must follow the directory.
    int count = in.u16le(4);
    return count > 0
        && in.u32le(HEADER + 12) >= HEADER + (long) ENTRY * count
        && in.u32le(HEADER + 12) < FARTHEST_FIRST_IMAGE;
  }

  @Override
  public Header read(FileBytes in) {
    int width = 0;
    int height = 0;
    for (int i = 0; i < in.u16le(4); i++) {
      long entry = HEADER + (long) ENTRY * i;
      if (side(in, entry) * side(in, entry + 1) > width * height) {
        width = side(in, entry);
        height = side(in, entry + 1);
      }
    }
    return Header.image(in.u8(2) == 1 ? FileType.ICO : FileType.CUR, width, height);
  }

  private static int side(FileBytes in, long at) {
    return in.u8(at) == 0 ? 256 : in.u8(at);
  }
}
