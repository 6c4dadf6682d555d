package dev.babelbridge.internal.format;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.charset.Charset;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds an SVG's encoding: by its byte-order mark, else its XML declaration, else UTF-8. */
public final class SvgText {
  private static final int DECLARATION_LENGTH = 256;
  private static final Pattern DECLARATION =
      Pattern.compile("\\s*<\\?xml\\s[^>]*?encoding\\s*=\\s*[\"']([\\w.:-]+)");

  private SvgText() {}

  /** The text of an SVG file, without its byte-order mark. */
  public static String decode(byte[] bytes) {
    Source in = Source.of(bytes);
    Charset charset = charset(in);
    int mark = markLength(in);
    String text = new String(bytes, mark, bytes.length - mark, charset);
    return mark == 0 && charset.equals(UTF_8) && isLegacy(text)
        ? new String(bytes, western())
        : text;
  }

  /** The length of the byte-order mark, or 0. */
  static int markLength(Source in) {
    if (in.matches(0, "\357\273\277")) {
      return 3;
    }
    if (in.matches(0, "\377\376\0\0") || in.matches(0, "\0\0\376\377")) {
      return 4;
    }
    return in.matches(0, "\377\376") || in.matches(0, "\376\377") ? 2 : 0;
  }

  /** The bytes in a code unit. Without a mark, a zero byte in the first character tells UTF-16. */
  static int unitLength(Source in) {
    int mark = markLength(in);
    if (mark == 2 || mark == 4) {
      return mark;
    }
    return in.size() >= 2 && (in.u8(0) == 0) != (in.u8(1) == 0) ? 2 : 1;
  }

  /** The byte order of UTF-16 or UTF-32. */
  static boolean isBigEndian(Source in) {
    return in.u8(0) == 0xFE || in.u8(0) == 0;
  }

  private static Charset charset(Source in) {
    if (unitLength(in) > 1) {
      return Charset.forName("UTF-" + 8 * unitLength(in) + (isBigEndian(in) ? "BE" : "LE"));
    }
    Matcher declared =
        DECLARATION.matcher(in.text(0, (int) Math.min(in.size(), DECLARATION_LENGTH)));
    return declared.lookingAt() ? named(declared.group(1)) : UTF_8;
  }

  private static Charset named(String label) {
    Charset charset;
    try {
      charset = Charset.forName(label);
    } catch (IllegalArgumentException unknown) {
      return UTF_8;
    }
    if (charset.equals(ISO_8859_1) || charset.equals(US_ASCII)) {
      return western();
    }
    // The declaration was legible as ASCII, so a claim such as UTF-16 is false.
    return new String(new byte[] {'<', '?'}, charset).equals("<?") ? charset : UTF_8;
  }

  /** Whether there were bytes beyond ASCII, and none of them made sense as UTF-8. */
  private static boolean isLegacy(String text) {
    return text.indexOf(0xFFFD) >= 0 && text.chars().allMatch(c -> c < 0x80 || c == 0xFFFD);
  }

  /** What browsers take ISO-8859-1 and ASCII to mean. */
  private static Charset western() {
    return Charset.forName("windows-1252");
  }
}
