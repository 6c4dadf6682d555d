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
    return decodeAs(bytes, charset(bytes));
  }

  /**
   * Like {@link #decode(byte[])}, with a code page for bytes that have no mark and are not UTF-8.
   */
  public static String decode(byte[] bytes, Charset fallback) throws IOException {
    try {
      return decode(bytes);
    } catch (IOException notUnicode) {
      boolean marked =
          new String(bytes, 0, Math.min(3, bytes.length), StandardCharsets.UTF_8).equals("\uFEFF");
      if (marked || !charset(bytes).equals(StandardCharsets.UTF_8)) {
        throw notUnicode;
      }
      return decodeAs(bytes, fallback);
    }
  }

  private static String decodeAs(byte[] bytes, Charset charset) throws IOException {
    CharsetDecoder decoder = charset.newDecoder();
    CharBuffer text = CharBuffer.allocate(bytes.length);
    boolean broken = decoder.decode(ByteBuffer.wrap(bytes), text, true).isError();
    String decoded = text.flip().toString();
    if (broken) {
      long line = decoded.chars().filter(c -> c == '\n').count() + 1;
      throw new IOException(
          "line " + line + " is not valid " + charset.name() + ": save the file as UTF-8");
    }
    return decoded.startsWith("\uFEFF") ? decoded.substring(1) : decoded;
  }

  private static Charset charset(byte[] b) {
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
    return StandardCharsets.UTF_8;
  }
}
