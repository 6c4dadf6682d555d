package dev.babelbridge.internal.format;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.babelbridge.internal.format.header.FileBytes;
import dev.babelbridge.internal.format.svg.XmlEncoding;
import java.nio.charset.Charset;

/** Decodes an SVG file, for code that holds its text. */
public final class SvgText {
  private SvgText() {}

  /** The text of an SVG file, without its byte-order mark. */
  public static String decode(byte[] bytes) {
    FileBytes in = FileBytes.of(bytes);
    Charset charset = XmlEncoding.charset(in);
    int mark = XmlEncoding.markLength(in);
    String text = new String(bytes, mark, bytes.length - mark, charset);
    return mark == 0 && charset.equals(UTF_8) && isLegacy(text)
        ? new String(bytes, XmlEncoding.western())
        : text;
  }

  /** Whether there were bytes beyond ASCII, and none of them made sense as UTF-8. */
  private static boolean isLegacy(String text) {
    return text.indexOf(0xFFFD) >= 0 && text.chars().allMatch(c -> c < 0x80 || c == 0xFFFD);
  }
}
