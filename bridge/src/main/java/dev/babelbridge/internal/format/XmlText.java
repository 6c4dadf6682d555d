package dev.babelbridge.internal.format;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.util.Arrays;

/**
 * A file's text as the XML parser gets it: decoded, from its first markup on, and within limits.
 * It ends by throwing {@link FormatException}, since the root should have come by then, and since
 * the parser of JDK 17 prints a stack trace when its input ends inside a DOCTYPE.
 */
final class XmlText extends Reader {
  /** Spaces after the end, as the parser looks a little ahead of what it needs. */
  private static final int PADDING = 64;

  private final Source in;
  private final Reader decoded;
  private boolean started;
  private int padding = PADDING;

  XmlText(Source in) {
    this.in = in;
    this.decoded = new InputStreamReader(new Bytes(in), SvgText.charset(in));
  }

  @Override
  public int read(char[] into, int offset, int length) throws IOException {
    if (!started) {
      started = true;
      into[offset] = firstMarkup();
      return 1 + Math.max(0, decoded.read(into, offset + 1, length - 1));
    }
    int count = decoded.read(into, offset, length);
    if (count >= 0) {
      return count;
    }
    if (padding == 0) {
      throw in.size() > XmlRoot.LIMIT
          ? new FormatException("the file's root element does not open within its first " + XmlRoot.LIMIT_MB + " MB")
          : FormatException.truncated();
    }
    count = Math.min(length, padding);
    Arrays.fill(into, offset, offset + count, ' ');
    padding -= count;
    return count;
  }

  /** Editors leave blank lines before the XML declaration, which the parser would refuse. */
  private char firstMarkup() throws IOException {
    int c = decoded.read();
    while (Ascii.isSpace(c)) {
      c = decoded.read();
    }
    return c < 0 ? ' ' : (char) c;
  }

  @Override
  public void close() {}

  private static final class Bytes extends InputStream {
    private final Source in;
    private final long end;
    private long at;

    Bytes(Source in) {
      this.in = in;
      this.end = Math.min(in.size(), XmlRoot.LIMIT);
      this.at = SvgText.markLength(in);
    }

    @Override
    public int read() {
      return at < end ? in.u8(at++) : -1;
    }

    @Override
    public int read(byte[] into, int offset, int length) {
      int count = (int) Math.min(length, end - at);
      for (int i = 0; i < count; i++) {
        into[offset + i] = (byte) in.u8(at++);
      }
      return count == 0 && length > 0 ? -1 : count;
    }
  }
}
