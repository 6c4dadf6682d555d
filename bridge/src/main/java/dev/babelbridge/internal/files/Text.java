package dev.babelbridge.internal.files;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.StandardCharsets;

/** Decodes source and config files as editors save them. */
public final class Text {
  private Text() {}

  /**
   * The text without its byte-order mark. It is UTF-8 unless a mark, or the zero bytes of its first
   * character, show UTF-16 or UTF-32.
   *
   * @throws IOException naming the line, for a legacy code page, which cannot be told from others
   */
  public static String decode(byte[] bytes) throws IOException {
    return decode(bytes, StandardCharsets.UTF_8);
  }

  /** Like {@link #decode(byte[])}, with another encoding for bytes that do not show their own. */
  public static String decode(byte[] bytes, Charset usual) throws IOException {
    Charset charset = charset(bytes, usual);
    CharsetDecoder decoder = charset.newDecoder();
    CharBuffer text =
        CharBuffer.allocate((int) Math.ceil(bytes.length * (double) decoder.maxCharsPerByte()));
    boolean broken = decoder.decode(ByteBuffer.wrap(bytes), text, true).isError();
    String decoded = text.flip().toString();
    if (broken) {
      long line = decoded.chars().filter(c -> c == '\n').count() + 1;
      throw new IOException(
          "line "
              + line
              + " is not valid "
              + charset.name()
              + ": save the file as "
              + usual.name());
    }
    return decoded.startsWith("\uFEFF") ? decoded.substring(1) : decoded;
  }

  private static Charset charset(byte[] b, Charset usual) {
    if (b.length >= 4 && b[0] == 0 && b[1] == 0) {
      return Charset.forName("UTF-32BE");
    }
    if (b.length >= 4 && b[2] == 0 && b[3] == 0) {
      return Charset.forName("UTF-32LE");
    }
    if (b.length >= 2 && (b[0] == 0 || (b[0] == (byte) 0xFE && b[1] == (byte) 0xFF))) {
      return StandardCharsets.UTF_16BE;
    }
    if (b.length >= 2 && (b[1] == 0 || (b[0] == (byte) 0xFF && b[1] == (byte) 0xFE))) {
      return StandardCharsets.UTF_16LE;
    }
    boolean marked =
        b.length >= 3 && b[0] == (byte) 0xEF && b[1] == (byte) 0xBB && b[2] == (byte) 0xBF;
    return marked ? StandardCharsets.UTF_8 : usual;
  }
}
