package dev.babelbridge.internal.format.svg;

import dev.babelbridge.internal.format.header.Ascii;
import dev.babelbridge.internal.format.header.FileBytes;
import dev.babelbridge.internal.format.header.FormatException;
import org.jspecify.annotations.Nullable;

/**
 * A place in an XML file, and the tokens that can be taken there. It works on code units, not
 * decoded text: XML's syntax is ASCII, and so is every value that gives a size. The file's end is
 * an error, since the root's start tag must come first.
 */
final class XmlCursor {
  private static final int LIMIT_MB = 32;

  /** The bytes within which the root's start tag must end. */
  private static final int LIMIT = LIMIT_MB << 20;

  /** Names that differ only further in are taken for the same. */
  private static final int LONGEST_NAME = 200;

  /** The characters in a value that bears on the size, with each run of white space as one. */
  private static final int LONGEST_VALUE = 1 << 20;

  private final FileBytes in;
  private final long start;
  private final long end;
  private final int unit;
  private final boolean bigEndian;
  private long at;

  /** A quoted value, which takes no memory until its text is asked for. */
  final class Value {
    private final long from;
    private final long to;
    private @Nullable String text;

    private Value(long from, long to) {
      this.from = from;
      this.to = to;
    }

    /** The text, with its references unexpanded. */
    String text() {
      if (text == null) {
        text = collapsed(from, to);
      }
      return text;
    }
  }

  XmlCursor(FileBytes in) {
    in.liftLimit();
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
    String name = collapsed(first, Math.min(at, first + (long) LONGEST_NAME * unit));
    skipSpace();
    return name;
  }

  boolean atQuote() {
    return peek() == '"' || peek() == '\'';
  }

  /** Takes a quoted value. */
  Value quoted() {
    long first = at + unit;
    skipQuoted();
    return new Value(first, at - unit);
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

  private String collapsed(long from, long to) {
    StringBuilder text = new StringBuilder();
    boolean afterSpace = false;
    for (long position = from; position < to; position += unit) {
      int c = unitAt(position);
      if (!afterSpace || !Ascii.isSpace(c)) {
        text.append((char) c);
      }
      afterSpace = Ascii.isSpace(c);
      if (text.length() > LONGEST_VALUE) {
        throw new FormatException("the file's size depends on a value that is over 1 MB long");
      }
    }
    return text.toString();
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
