package dev.babelbridge.internal.format.image;

import dev.babelbridge.internal.format.header.Ascii;
import dev.babelbridge.internal.format.header.FileBytes;
import dev.babelbridge.internal.format.header.FormatException;
import dev.babelbridge.internal.format.header.Size;

/** Splits a header that is text into words. Running out of file throws, as a header must end. */
final class TextHeader {
  private static final int LONGEST_WORD = 512;
  private static final int LONGEST_NUMBER = 18;

  private final FileBytes in;
  private final String commentStart;
  private final String commentEnd;
  private long at;

  /** Words with comments between them, which open and close as given. */
  TextHeader(FileBytes in, long start, String commentStart, String commentEnd) {
    this.in = in;
    this.at = start;
    this.commentStart = commentStart;
    this.commentEnd = commentEnd;
  }

  String next() {
    while (Ascii.isSpace(in.u8(at)) || atComment()) {
      step();
    }
    StringBuilder word = new StringBuilder();
    while (!Ascii.isSpace(in.u8(at)) && !atComment()) {
      if (word.length() == LONGEST_WORD) {
        throw FormatException.corrupt("its header is not text");
      }
      word.append((char) in.u8(at++));
    }
    return word.toString();
  }

  long number() {
    String word = next();
    if (word.length() > LONGEST_NUMBER || !word.chars().allMatch(Ascii::isDigit)) {
      throw FormatException.corrupt("its width or height is not a number");
    }
    return Long.parseLong(word);
  }

  /** The numbers that follow the words with these endings, in either order. */
  Size namedSize(String widthName, String heightName, String headerEnd) {
    long width = -1;
    long height = -1;
    while (width < 0 || height < 0) {
      String word = next();
      if (word.endsWith(widthName)) {
        width = number();
      } else if (word.endsWith(heightName)) {
        height = number();
      } else if (word.endsWith(headerEnd)) {
        throw FormatException.corrupt("its header lacks the width or the height");
      }
    }
    return Size.of(width, height);
  }

  /** Moves past the next such character outside a comment. */
  void skipPast(char wanted) {
    while (in.u8(at) != wanted) {
      step();
    }
    at++;
  }

  private boolean atComment() {
    return in.matches(at, commentStart);
  }

  /** Moves past one comment, or one character. */
  private void step() {
    if (!atComment()) {
      at++;
      return;
    }
    at += commentStart.length();
    while (in.u8(at) != commentEnd.charAt(0) || !in.matches(at, commentEnd)) {
      at++;
    }
    at += commentEnd.length();
  }
}
