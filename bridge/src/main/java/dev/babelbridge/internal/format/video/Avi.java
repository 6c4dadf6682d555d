package dev.babelbridge.internal.format.video;

import dev.babelbridge.internal.format.header.FileBytes;
import dev.babelbridge.internal.format.header.FileType;
import dev.babelbridge.internal.format.header.FormatException;
import dev.babelbridge.internal.format.header.FormatReader;
import dev.babelbridge.internal.format.header.Header;
import dev.babelbridge.internal.format.header.Size;

/** AVI: the first video stream's bitmap header, and the frame shape in its {@code vprp} chunk. */
public final class Avi implements FormatReader {
  private static final long NONE = -1;

  /** The length of a file that was written to a pipe, whose counts are placeholders too. */
  private static final long UNFINISHED = 0xFFFFFFFFL;

  @Override
  public boolean matches(FileBytes in) {
    return in.matches(0, "RIFF") && in.matches(8, "AVI ");
  }

  @Override
  public Header read(FileBytes in) {
    if (!in.text(20, 4).equals("hdrl")) {
      throw FormatException.corrupt("it does not start with an AVI header list");
    }
    Size size = null;
    double seconds = 0;
    long end = next(in, 12);
    for (long list = 24; list + 12 <= end && in.i32(list) != 0; list = next(in, list)) {
      long header = in.matches(list + 8, "strl") ? find(in, list, "strh") : NONE;
      if (header == NONE) {
        continue;
      }
      if (size == null && in.matches(header, "vids")) {
        size = size(in, list);
      } else if (size == null && in.matches(header, "iavs")) {
        // A DV camera's stream holds sound too, and leaves the size to the main header.
        size = Size.of(in.u32le(64), in.u32le(68));
      }
      double rate = (double) in.u32le(header + 24) / in.u32le(header + 20);
      seconds = rate > 0 ? Math.max(seconds, in.u32le(header + 32) / rate) : seconds;
    }
    if (size == null) {
      throw FormatException.noVideoTrack();
    }
    return Header.video(FileType.AVI, size, in.u32le(4) == UNFINISHED ? 0 : seconds);
  }

  private static Size size(FileBytes in, long list) {
    long bitmap = find(in, list, "strf");
    if (bitmap == NONE) {
      throw FormatException.corrupt("its video stream has no format chunk");
    }
    Size size = Size.of(in.i32le(bitmap + 4), Math.abs((long) in.i32le(bitmap + 8)));
    long properties = find(in, list, "vprp");
    return properties == NONE
        ? size
        : size.withDisplayRatio(in.u16le(properties + 22), in.u16le(properties + 20));
  }

  /** Where the content of a list's first chunk of a type starts. */
  private static long find(FileBytes in, long list, String type) {
    long end = next(in, list);
    for (long chunk = list + 12; chunk + 8 <= end; chunk = next(in, chunk)) {
      if (in.matches(chunk, type)) {
        return chunk + 8;
      }
    }
    return NONE;
  }

  private static long next(FileBytes in, long chunk) {
    long length = in.u32le(chunk + 4);
    return chunk + 8 + length + length % 2;
  }
}
