package dev.babelbridge.media;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.ClosedChannelException;
import java.nio.channels.NonWritableChannelException;
import java.nio.channels.SeekableByteChannel;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;

/** A file of any length, built from pieces with zeros between them, that counts what is read. */
final class SparseChannel implements SeekableByteChannel {
  private final TreeMap<Long, byte[]> pieces = new TreeMap<>();
  private long size;
  private long position;
  private long bytesRead;
  private int longestRead = Integer.MAX_VALUE;
  private boolean open = true;

  SparseChannel add(byte[] bytes) {
    pieces.put(size, bytes);
    return zeros(bytes.length);
  }

  SparseChannel add(byte[] bytes, int from, int to) {
    return add(Arrays.copyOfRange(bytes, from, to));
  }

  /** One byte a character. */
  SparseChannel text(String text) {
    return add(text.getBytes(ISO_8859_1));
  }

  SparseChannel u16(int value) {
    return add(ByteBuffer.allocate(2).putShort((short) value).array());
  }

  SparseChannel u32(long value) {
    return add(ByteBuffer.allocate(4).putInt((int) value).array());
  }

  SparseChannel u64(long value) {
    return add(ByteBuffer.allocate(8).putLong(value).array());
  }

  SparseChannel zeros(long count) {
    size += count;
    return this;
  }

  /** Makes each read give at most this much, as a channel over a network may. */
  SparseChannel trickle(int bytes) {
    longestRead = bytes;
    return this;
  }

  long bytesRead() {
    return bytesRead;
  }

  @Override
  public int read(ByteBuffer into) throws IOException {
    if (!open) {
      throw new ClosedChannelException();
    }
    if (position >= size) {
      return -1;
    }
    int count = (int) Math.min(Math.min(into.remaining(), longestRead), size - position);
    for (int i = 0; i < count; i++) {
      Map.Entry<Long, byte[]> piece = pieces.floorEntry(position);
      long offset = piece == null ? Long.MAX_VALUE : position - piece.getKey();
      into.put(
          piece != null && offset < piece.getValue().length ? piece.getValue()[(int) offset] : 0);
      position++;
    }
    bytesRead += count;
    return count;
  }

  @Override
  public long position() {
    return position;
  }

  @Override
  public SparseChannel position(long to) {
    position = to;
    return this;
  }

  @Override
  public long size() {
    return size;
  }

  @Override
  public int write(ByteBuffer from) {
    throw new NonWritableChannelException();
  }

  @Override
  public SparseChannel truncate(long to) {
    throw new NonWritableChannelException();
  }

  @Override
  public boolean isOpen() {
    return open;
  }

  @Override
  public void close() {
    open = false;
  }
}
