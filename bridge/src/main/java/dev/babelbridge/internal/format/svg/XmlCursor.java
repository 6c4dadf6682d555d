package dev.babelbridge.internal.format.svg;

import dev.babelbridge.internal.format.header.Ascii;
import dev.babelbridge.internal.format.header.FileBytes;
import dev.babelbridge.internal.format.header.FormatException;

/**
 * A place in an XML file, and the tokens that can be taken there. It works on code units, not
 * decoded text: XML's syntax is ASCII, and so is every value that gives a size. The file's end is
 * an error, since the root's start tag must come first.
 */
final class XmlCursor {
  private static final int LIMIT_MB = 4;

  /** The bytes within which the root's start tag must end. */
  private static final int LIMIT = LIMIT_MB << 20;

  private final FileBytes in;
  private final long start;
  private final long end;
  private final int unit;
  private final boolean bigEndian;
  private long at;

  XmlCursor(FileBytes in) {
    this.in = in;
    this.start = XmlEncoding.markLength(in);
    this.end = Math.min(in.size(), LIMIT);
    this.unit = XmlEncoding.unitLength(in);
    this.bigEndian = unit > 1 && XmlEncoding.isBigEndian(in);
    this.at = start;
  }

  /** Whether markup comes next, after any white space. This alone never throws. */
  boolean startsMarkup() {
    while (at + unit <= end && Ascii.isSpace(peek())) {
      skip();
    }
    return at + unit <= end && peek() == '<';
  }

  int peek() {
    return unitAt(at);
  }

  void skip() {
    at += unit;
  }

  void skipSpace() {
    while (Ascii.isSpace(peek())) {
      skip();
    }
  }

  /** Takes this text if it comes next. */
  boolean take(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (unitAt(at + (long) i * unit) != text.charAt(i)) {
        return false;
      }
    }
    at += (long) text.length() * unit;
    return true;
  }

  void skipPast(String text) {
    while (!take(text)) {
      skip();
    }
  }

  /** Passes over white space, comments and processing instructions. */
  void skipAsides() {
    while (true) {
      skipSpace();
      if (take("<?")) {
        skipPast("?>");
      } else if (take("<!--")) {
        skipPast("-->");
      } else {
        return;
      }
    }
  }

  /** Takes a name, and the white space around it. */
  String name() {
    skipSpace();
    long first = at;
    while (isNameCharacter(peek())) {
      skip();
    }
    if (at == first) {
      throw malformed("a name");
    }
    String name = text(first, at);
    skipSpace();
    return name;
  }

  boolean atQuote() {
    return peek() == '"' || peek() == '\'';
  }

  /** Takes a quoted value, and returns it with its references unexpanded. */
  String quoted() {
    long first = at + unit;
    skipQuoted();
    return text(first, at - unit);
  }

  void skipQuoted() {
    if (!atQuote()) {
      throw malformed("a quoted value");
    }
    int quote = peek();
    do {
      skip();
    } while (peek() != quote);
    skip();
  }

  FormatException malformed(String expected) {
    int line = 1;
    for (long position = start; position < at; position += unit) {
      line += unitAt(position) == '\n' ? 1 : 0;
    }
    return new FormatException(
        "the file is not well-formed XML: line " + line + " lacks " + expected);
  }

  private static boolean isNameCharacter(int c) {
    return (c >= 'a' && c <= 'z')
        || (c >= 'A' && c <= 'Z')
        || c >= 0x80
        || Ascii.isDigit(c)
        || c == ':'
        || c == '-'
        || c == '_'
        || c == '.';
  }

  private String text(long from, long to) {
    char[] text = new char[(int) (to - from) / unit];
    for (int i = 0; i < text.length; i++) {
      text[i] = (char) unitAt(from + (long) i * unit);
    }
    return new String(text);
  }

  private int unitAt(long position) {
    if (position + unit > end) {
      throw end < in.size()
          ? new FormatException(
              "the file's root element does not open within its first " + LIMIT_MB + " MB")
          : FormatException.truncated();
    }
    return switch (unit) {
      case 1 -> in.u8(position);
      case 2 -> bigEndian ? in.u16(position) : in.u16le(position);
      default -> bigEndian ? in.i32(position) : in.i32le(position);
    };
  }
}
