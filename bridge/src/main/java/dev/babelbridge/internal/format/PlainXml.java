package dev.babelbridge.internal.format;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A short cut to the root of the usual SVG, which spares it the setting up of an XML parser. It
 * gives up, and leaves the file to {@link XmlParser}, at whatever needs more than skipping: UTF-16,
 * declarations in the DOCTYPE, a reference in an attribute that counts, or broken syntax.
 */
final class PlainXml {
  private static final int END = -1;

  private final Source in;
  private final long limit;
  private long at;

  private PlainXml(Source in) {
    this.in = in;
    this.limit = Math.min(in.size(), XmlRoot.LIMIT);
    this.at = SvgText.markLength(in);
  }

  static @Nullable XmlRoot root(Source in) {
    PlainXml xml = new PlainXml(in);
    return !SvgText.isWide(in) && xml.skipProlog() ? xml.startTag() : null;
  }

  private boolean skipProlog() {
    while (true) {
      skipSpace();
      boolean closed;
      if (take("<?")) {
        closed = skipPast("?>");
      } else if (take("<!--")) {
        closed = skipPast("-->");
      } else if (take("<!DOCTYPE")) {
        closed = skipDoctype();
      } else {
        return take("<");
      }
      if (!closed) {
        return false;
      }
    }
  }

  private boolean skipDoctype() {
    while (peek() != END && peek() != '[' && peek() != '>') {
      if (!skipQuoted()) {
        at++;
      }
    }
    return take(">");
  }

  private @Nullable XmlRoot startTag() {
    String name = name();
    Map<String, String> attributes = new HashMap<>();
    while (!name.isEmpty()) {
      skipSpace();
      if (take(">") || take("/>")) {
        return new XmlRoot(name, attributes);
      }
      if (!attribute(attributes)) {
        break;
      }
    }
    return null;
  }

  private boolean attribute(Map<String, String> attributes) {
    String name = name();
    skipSpace();
    if (name.isEmpty() || !take("=")) {
      return false;
    }
    skipSpace();
    long start = at + 1;
    if (!skipQuoted()) {
      return false;
    }
    if (!XmlRoot.ATTRIBUTES.contains(name)) {
      return true;
    }
    String value = in.text(start, (int) (at - 1 - start));
    return value.indexOf('&') < 0 && attributes.put(name, value) == null;
  }

  private String name() {
    long start = at;
    while (isNameCharacter(peek())) {
      at++;
    }
    return in.text(start, (int) (at - start));
  }

  private static boolean isNameCharacter(int c) {
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || Ascii.isDigit(c) || c == ':' || c == '-' || c == '_' || c == '.';
  }

  private boolean skipQuoted() {
    return (take("\"") && skipPast("\"")) || (take("'") && skipPast("'"));
  }

  private void skipSpace() {
    while (Ascii.isSpace(peek())) {
      at++;
    }
  }

  private boolean skipPast(String text) {
    for (; at < limit; at++) {
      if (take(text)) {
        return true;
      }
    }
    return false;
  }

  private boolean take(String text) {
    boolean found = peek() == text.charAt(0) && in.matches(at, text);
    at += found ? text.length() : 0;
    return found;
  }

  private int peek() {
    return at < limit ? in.u8(at) : END;
  }
}
