package dev.babelbridge.internal.format.video;

import dev.babelbridge.internal.format.header.FileBytes;
import dev.babelbridge.internal.format.header.Size;
import org.jspecify.annotations.Nullable;

/** The {@code onMetaData} object of an FLV, in AMF0. It counts as far as it is legible. */
final class FlvMetadata {
  private static final String NAME = "\2\0\nonMetaData";
  private static final int NUMBER = 0;
  private static final int OBJECT = 3;
  private static final int MAP = 8;
  private static final int OBJECT_END = 9;
  private static final int ARRAY = 10;
  private static final int DEEPEST = 16;

  private final FileBytes in;
  private final long end;
  private double width;
  private double height;
  private double seconds;

  private FlvMetadata(FileBytes in, long end) {
    this.in = in;
    this.end = Math.min(end, in.size());
  }

  /** Reads a script tag's content. Null if it is some other script. */
  static @Nullable FlvMetadata read(FileBytes in, long start, long end) {
    if (!in.matches(start, NAME)) {
      return null;
    }
    FlvMetadata metadata = new FlvMetadata(in, end);
    metadata.value(start + NAME.length(), 0);
    return metadata;
  }

  @Nullable Size size() {
    return width >= 1 && height >= 1 ? Size.of((long) width, (long) height) : null;
  }

  double seconds() {
    return seconds;
  }

  /** Reads a value and returns where it ends, which is the tag's end if it is illegible. */
  private long value(long at, int depth) {
    if (at + 5 > end || depth > DEEPEST) {
      return end;
    }
    return switch (in.u8(at)) {
      case NUMBER -> at + 9;
      case 1 -> at + 2; // boolean
      case 2 -> at + 3 + in.u16(at + 1); // string
      case OBJECT -> properties(at + 1, depth);
      case 5, 6 -> at + 1; // null, undefined
      case MAP -> properties(at + 5, depth);
      case ARRAY -> elements(at + 5, in.u32(at + 1), depth);
      case 11 -> at + 11; // date
      case 12 -> at + 5 + in.u32(at + 1); // long string
      default -> end;
    };
  }

  private long properties(long start, int depth) {
    long at = start;
    while (at + 3 <= end) {
      int nameLength = in.u16(at);
      long value = at + 2 + nameLength;
      if (nameLength == 0 && in.u8(value) == OBJECT_END) {
        return value + 1;
      }
      if (depth == 0 && value + 9 <= end && in.u8(value) == NUMBER) {
        keep(in.text(at + 2, nameLength), Double.longBitsToDouble(in.i64(value + 1)));
      }
      at = value(value, depth + 1);
    }
    return end;
  }

  /** An index of key frames is long, and all numbers, so such an array is passed in one step. */
  private long elements(long start, long count, int depth) {
    long last = start + 9 * (count - 1);
    if (count > 0 && last < end && in.u8(start) == NUMBER && in.u8(last) == NUMBER) {
      return last + 9;
    }
    long at = start;
    for (long i = 0; i < count && at < end; i++) {
      at = value(at, depth + 1);
    }
    return at;
  }

  private void keep(String name, double number) {
    switch (name) {
      case "width" -> width = number;
      case "height" -> height = number;
      case "duration" -> seconds = number;
      default -> {}
    }
  }
}
