package dev.babelbridge.internal.format.video;

import dev.babelbridge.internal.format.header.FileBytes;
import org.jspecify.annotations.Nullable;

/**
 * An element of EBML, on which Matroska and WebM are built.
 *
 * @param start where its content starts
 * @param end where its content ends, which is its parent's end if it is longer or of unknown size
 * @param limit where its parent ends
 * @param cut whether the file ends inside it
 */
record EbmlElement(FileBytes in, long id, long start, long end, long limit, boolean cut) {
  /** The element that starts here, or null if there is no room for one or it is no element. */
  static @Nullable EbmlElement at(FileBytes in, long at, long limit) {
    if (at < 0 || at >= limit) {
      return null;
    }
    int idLength = length(in.u8(at));
    if (idLength > 4 || at + idLength >= limit) {
      return null;
    }
    int sizeLength = length(in.u8(at + idLength));
    long start = at + idLength + sizeLength;
    if (sizeLength > 8 || start > limit) {
      return null;
    }
    long unknown = (1L << (7 * sizeLength)) - 1;
    long size = number(in, at + idLength, start) & unknown;
    long end = size == unknown ? limit : start + size;
    return new EbmlElement(
        in, number(in, at, at + idLength), start, Math.min(end, limit), limit, end > in.size());
  }

  private static int length(int firstByte) {
    return Integer.numberOfLeadingZeros(firstByte) - 23;
  }

  private static long number(FileBytes in, long start, long end) {
    long value = 0;
    for (long at = start; at < Math.min(end, start + 8); at++) {
      value = value << 8 | in.u8(at);
    }
    return value;
  }

  @Nullable EbmlElement first() {
    return at(in, start, end);
  }

  @Nullable EbmlElement next() {
    return at(in, end, limit);
  }

  @Nullable EbmlElement find(long childId) {
    EbmlElement child = first();
    while (child != null && child.id != childId) {
      child = child.next();
    }
    return child;
  }

  /** A child's value as an unsigned integer. */
  long integer(long childId, long absent) {
    EbmlElement child = find(childId);
    return child == null ? absent : number(in, child.start, child.end);
  }

  /** A child's value as a floating-point number, or 0. */
  double real(long childId) {
    EbmlElement child = find(childId);
    if (child == null) {
      return 0;
    }
    long bits = number(in, child.start, child.end);
    return child.end - child.start == 4
        ? Float.intBitsToFloat((int) bits)
        : Double.longBitsToDouble(bits);
  }

  /** Whether a child's text starts so. */
  boolean says(long childId, String text) {
    EbmlElement child = find(childId);
    return child != null && in.matches(child.start, text);
  }
}
