package dev.babelbridge.internal.format.header;

/** Reads numbers that do not start or end at a byte. Running out of bytes throws. */
public final class BitReader {
  private final byte[] bytes;
  private final int length;
  private int position;

  public BitReader(byte[] bytes, int length) {
    this.bytes = bytes;
    this.length = length;
  }

  /** A number whose highest bit comes first, as do the highest bits of each byte. */
  public long read(int count) {
    long value = 0;
    for (int i = 0; i < count; i++) {
      value = value << 1 | bit(7 - position % 8);
    }
    return value;
  }

  /** A number whose lowest bit comes first, as do the lowest bits of each byte. */
  public long readLowFirst(int count) {
    long value = 0;
    for (int i = 0; i < count; i++) {
      value |= bit(position % 8) << i;
    }
    return value;
  }

  public boolean flag() {
    return read(1) == 1;
  }

  /** An unsigned exponential Golomb code. */
  public long golomb() {
    int zeros = 0;
    while (zeros < Integer.SIZE && !flag()) {
      zeros++;
    }
    return (1L << zeros) - 1 + read(zeros);
  }

  private long bit(int shift) {
    if (position / 8 >= length) {
      throw FormatException.truncated();
    }
    return bytes[position++ / 8] >> shift & 1;
  }
}
