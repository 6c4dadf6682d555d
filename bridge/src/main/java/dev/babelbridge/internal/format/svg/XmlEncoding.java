package dev.babelbridge.internal.format.svg;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.babelbridge.internal.format.header.FileBytes;
import java.nio.charset.Charset;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds an SVG's encoding: by its byte-order mark, else its XML declaration, else UTF-8. */
public final class XmlEncoding {
  private static final int DECLARATION_LENGTH = 256;
  private static final Pattern DECLARATION =
      Pattern.compile("\\s*<\\?xml\\s[^>]*?encoding\\s*=\\s*[\"']([\\w.:-]+)");

  private XmlEncoding() {}

  /** The length of the byte-order mark, or 0. */
  public static int markLength(FileBytes in) {
    if (in.matches(0, "\357\273\277")) {
      return 3;
    }
    if (in.matches(0, "\377\376\0\0") || in.matches(0, "\0\0\376\377")) {
      return 4;
    }
    return in.matches(0, "\377\376") || in.matches(0, "\376\377") ? 2 : 0;
  }

  /** The bytes in a code unit. Without a mark, a zero byte in the first character tells UTF-16. */
  static int unitLength(FileBytes in) {
    int mark = markLength(in);
    if (mark == 2 || mark == 4) {
      return mark;
    }
    return in.size() >= 2 && (in.u8(0) == 0) != (in.u8(1) == 0) ? 2 : 1;
  }

  /** The byte order of UTF-16 or UTF-32. */
  static boolean isBigEndian(FileBytes in) {
    return in.u8(0) == 0xFE || in.u8(0) == 0;
  }

  /** The encoding that the file states, or UTF-8. */
  public static Charset charset(FileBytes in) {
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

  /** What browsers take ISO-8859-1 and ASCII to mean. */
  public static Charset western() {
    return Charset.forName("windows-1252");
  }
}
