package dev.babelbridge.internal.format.header;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.channels.NonReadableChannelException;
import java.nio.channels.SeekableByteChannel;

/**
 * A file's bytes by position, fetched on demand. Reading outside the file throws {@link
 * FormatException}, and so does reading too much of it, which bounds the time of every reader.
 * Numbers are big-endian unless the method's name ends in {@code le}.
 *
 * <p>The file's head is fetched once and kept. All else passes through one window, which is small
 * after a jump, so that hopping from header to header fetches little payload, and doubles while
 * reading runs on.
 */
public final class FileBytes {
  private static final int HEAD = 2048;
  private static final int MIN_WINDOW = 256;
  private static final int MAX_WINDOW = 4096;
  private static final int LIMIT_MB = 32;

  /** What a reader may have fetched and still search on for a fact that it can do without. */
  private static final int OPTIONAL_LIMIT = 58 * 1024;

  private interface Content {
    /** Fills the buffer, or as much of it as there is content for. */
    void read(long position, ByteBuffer into) throws IOException;
  }

  private final Content content;
  private final long size;
  private final byte[] head;
  private byte[] window = {};
  private long windowStart;
  private int windowLength;
  private long fetched;
  private boolean limited = true;

  private FileBytes(Content content, long size) {
    this.content = content;
    this.size = size;
    this.head = new byte[(int) Math.min(size, HEAD)];
  }

  /** The bytes of an array. */
  public static FileBytes of(byte[] bytes) {
    return new FileBytes((at, into) -> into.put(bytes, (int) at, into.remaining()), bytes.length);
  }

  /** The bytes of a channel. Later failures of the channel come as {@link UncheckedIOException}. */
  public static FileBytes of(SeekableByteChannel channel) throws IOException {
    if (!channel.isOpen()) {
      throw new IOException("the channel is closed");
    }
    return new FileBytes((at, into) -> read(channel, at, into), channel.size());
  }

  private static void read(SeekableByteChannel channel, long at, ByteBuffer into)
      throws IOException {
    try {
      int count = 1;
      while (into.hasRemaining() && count > 0) {
        long position = at + into.position();
        count =
            channel instanceof FileChannel file
                ? file.read(into, position)
                : channel.position(position).read(into);
      }
    } catch (NonReadableChannelException e) {
      throw new IOException("the channel is not open for reading", e);
    }
  }

  /** The file's length in bytes. */
  public long size() {
    return size;
  }

  /** Whether the file holds all of this range. */
  public boolean has(long at, long length) {
    return at >= 0 && length >= 0 && length <= size - at;
  }

  /** For a reader that passes over some bytes twice, and bounds its own work. */
  public void liftLimit() {
    limited = false;
  }

  /** Whether a search for an optional fact, such as a duration, may go on. */
  public boolean canSpare() {
    return fetched < OPTIONAL_LIMIT;
  }

  public int u8(long at) {
    if (at >= 0 && at < head.length) {
      if (fetched == 0) {
        fetch(0, head, head.length);
      }
      return head[(int) at] & 0xFF;
    }
    if (!inWindow(at)) {
      boolean runsOn = at >= windowStart && at - windowStart < windowLength + 32L;
      int wanted = runsOn ? Math.max(MIN_WINDOW, 2 * windowLength) : MIN_WINDOW;
      // What little is left of the file costs less in one read than in several.
      moveWindow(at, size - at <= MAX_WINDOW ? MAX_WINDOW : wanted);
    }
    return window[(int) (at - windowStart)] & 0xFF;
  }

  /** Says that only this range is wanted here, so that a long series of hops stays cheap. */
  public void expect(long at, int length) {
    if (at >= head.length && at < size && !inWindow(at)) {
      moveWindow(at, length);
    }
  }

  public int u16(long at) {
    return u8(at) << 8 | u8(at + 1);
  }

  public int u16le(long at) {
    return u8(at) | u8(at + 1) << 8;
  }

  public int u24(long at) {
    return u16(at) << 8 | u8(at + 2);
  }

  public int u24le(long at) {
    return u16le(at) | u8(at + 2) << 16;
  }

  public int i32(long at) {
    return u16(at) << 16 | u16(at + 2);
  }

  public int i32le(long at) {
    return Integer.reverseBytes(i32(at));
  }

  public long u32(long at) {
    return Integer.toUnsignedLong(i32(at));
  }

  public long u32le(long at) {
    return Integer.toUnsignedLong(i32le(at));
  }

  public long i64(long at) {
    return u32(at) << 32 | u32(at + 4);
  }

  public long i64le(long at) {
    return Long.reverseBytes(i64(at));
  }

  /** A copy of a range, whose length the caller has bounded. */
  public byte[] bytes(long at, int length) {
    byte[] bytes = new byte[length];
    for (int i = 0; i < length; i++) {
      bytes[i] = (byte) u8(at + i);
    }
    return bytes;
  }

  /** A range as text, one character a byte. */
  public String text(long at, int length) {
    return new String(bytes(at, length), ISO_8859_1);
  }

  /** Whether these bytes, one a character, stand here. Past the file's end they do not. */
  public boolean matches(long at, String bytes) {
    if (!has(at, bytes.length())) {
      return false;
    }
    for (int i = 0; i < bytes.length(); i++) {
      if (u8(at + i) != bytes.charAt(i)) {
        return false;
      }
    }
    return true;
  }

  private boolean inWindow(long at) {
    return at >= windowStart && at - windowStart < windowLength;
  }

  private void moveWindow(long at, int wanted) {
    if (!has(at, 1)) {
      throw FormatException.truncated();
    }
    int length = (int) Math.min(Math.min(wanted, MAX_WINDOW), size - at);
    if (window.length < length) {
      window = new byte[length];
    }
    windowLength = 0;
    fetch(at, window, length);
    windowStart = at;
    windowLength = length;
  }

  private void fetch(long at, byte[] into, int length) {
    if (limited && fetched > LIMIT_MB << 20) {
      throw new FormatException("no size was found in " + LIMIT_MB + " MB of headers");
    }
    ByteBuffer buffer = ByteBuffer.wrap(into, 0, length);
    try {
      content.read(at, buffer);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    if (buffer.hasRemaining()) {
      throw FormatException.truncated();
    }
    fetched += length;
  }
}
