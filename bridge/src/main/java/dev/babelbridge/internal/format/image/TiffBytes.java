package dev.babelbridge.internal.format.image;

import com.drew.lang.RandomAccessReader;
import dev.babelbridge.internal.format.header.FileBytes;
import java.io.EOFException;

/**
 * A range of a file as metadata-extractor reads it. Its own readers want a whole segment in memory;
 * this one fetches only the bytes that are asked for.
 */
final class TiffBytes extends RandomAccessReader {
  private final FileBytes in;
  private final long start;
  private final long length;

  TiffBytes(FileBytes in, long start, long length) {
    this.in = in;
    this.start = start;
    this.length = Math.min(length, in.size() - start);
  }

  /** Claims more than there is, or a directory that is cut short would be dropped as a whole. */
  @Override
  public long getLength() {
    return Integer.MAX_VALUE;
  }

  @Override
  public int toUnshiftedOffset(int index) {
    return index;
  }

  @Override
  public byte getByte(int index) throws EOFException {
    validateIndex(index, 1);
    return (byte) in.u8(start + index);
  }

  @Override
  public byte[] getBytes(int index, int count) throws EOFException {
    validateIndex(index, count);
    return in.bytes(start + index, count);
  }

  @Override
  protected void validateIndex(int index, int count) throws EOFException {
    if (!isValidIndex(index, count)) {
      throw new EOFException();
    }
  }

  @Override
  protected boolean isValidIndex(int index, int count) {
    return index >= 0 && count >= 0 && (long) index + count <= length;
  }
}
