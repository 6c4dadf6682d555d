package dev.babelbridge.internal.format.svg;

import dev.babelbridge.internal.format.header.Ascii;
import dev.babelbridge.internal.format.header.FormatException;
import java.util.HashMap;
import java.util.Map;

/**
 * What a DOCTYPE's own declarations add to the root's attributes: entities and default values.
 * External ones, and parameter entities, are passed over: nothing here can open a file or a URL.
 */
final class Doctype {
  private static final int MOST_ENTITIES = 50_000;
  private static final int MOST_REFERENCES = 200;
  private static final int LONGEST_EXPANSION = 1 << 20;

  private final Map<String, XmlCursor.Value> entities = new HashMap<>();
  private final Map<String, String> defaults = new HashMap<>();
  private int references;
  private int expanded;

  /** Reads a DOCTYPE from behind its keyword. */
  void read(XmlCursor xml) {
    String root = xml.name();
    skipUntil(xml, '[');
    if (xml.take("[")) {
      for (xml.skipAsides(); !xml.take("]"); xml.skipAsides()) {
        declaration(xml, root);
      }
    }
    xml.skipPast(">");
  }

  /** The default values of those of the root's attributes that count. */
  Map<String, String> defaults() {
    return defaults;
  }

  /** An attribute's value with its references replaced. */
  String expand(String value) {
    if (value.indexOf('&') < 0) {
      return value;
    }
    StringBuilder text = new StringBuilder();
    expand(value, text);
    return text.toString();
  }

  private void declaration(XmlCursor xml, String root) {
    if (xml.take("%")) {
      xml.skipPast(";");
      return;
    }
    if (!xml.take("<!")) {
      throw xml.malformed("a declaration, or the end of the DOCTYPE");
    }
    String kind = xml.name();
    if (kind.equals("ENTITY") && xml.peek() != '%') {
      entity(xml);
    } else if (kind.equals("ATTLIST") && xml.name().equals(root)) {
      attributeList(xml);
    }
    skipUntil(xml, '>');
    xml.skip();
  }

  private void entity(XmlCursor xml) {
    String name = xml.name();
    if (entities.size() == MOST_ENTITIES) {
      throw new FormatException("the file declares more than " + MOST_ENTITIES + " entities");
    }
    if (xml.atQuote()) {
      entities.putIfAbsent(name, xml.quoted());
    }
  }

  /** Each attribute has a name, a type, and then a quoted default or a keyword for none. */
  private void attributeList(XmlCursor xml) {
    while (xml.peek() != '>') {
      String name = xml.name();
      while (!xml.atQuote()
          && xml.peek() != '>'
          && !xml.take("#IMPLIED")
          && !xml.take("#REQUIRED")) {
        xml.skip();
      }
      XmlCursor.Value value = xml.atQuote() ? xml.quoted() : null;
      if (XmlRoot.ATTRIBUTES.contains(name)) {
        defaults.putIfAbsent(name, value == null ? "" : value.text());
      }
      xml.skipSpace();
    }
  }

  /** Stops at this character or at the declaration's end, outside quotes. */
  private static void skipUntil(XmlCursor xml, char stop) {
    while (xml.peek() != stop && xml.peek() != '>') {
      if (xml.atQuote()) {
        xml.skipQuoted();
      } else {
        xml.skip();
      }
    }
  }

  private void expand(String value, StringBuilder text) {
    int at = 0;
    for (int open = value.indexOf('&'); open >= 0; open = value.indexOf('&', at)) {
      int close = value.indexOf(';', open);
      if (close < 0) {
        break;
      }
      if (++references > MOST_REFERENCES) {
        throw tooMuch();
      }
      append(text, value, at, open);
      replace(value.substring(open + 1, close), text);
      at = close + 1;
    }
    append(text, value, at, value.length());
  }

  private void replace(String name, StringBuilder text) {
    XmlCursor.Value value = entities.get(name);
    if (value != null) {
      String replacement = value.text();
      expanded += replacement.length();
      if (expanded > LONGEST_EXPANSION) {
        throw tooMuch();
      }
      expand(replacement, text);
      return;
    }
    try {
      text.appendCodePoint(character(name));
    } catch (IllegalArgumentException e) {
      throw undeclared(name);
    }
  }

  private static int character(String name) {
    if (name.startsWith("#")) {
      return name.startsWith("#x")
          ? Integer.parseInt(name.substring(2), 16)
          : Integer.parseInt(name.substring(1));
    }
    return switch (name) {
      case "amp" -> '&';
      case "lt" -> '<';
      case "gt" -> '>';
      case "quot" -> '"';
      case "apos" -> '\'';
      default -> throw undeclared(name);
    };
  }

  private static void append(StringBuilder text, String value, int from, int to) {
    if (text.length() + to - from > LONGEST_EXPANSION) {
      throw tooMuch();
    }
    text.append(value, from, to);
  }

  private static FormatException undeclared(String name) {
    return new FormatException(
        "the file's size depends on the entity &"
            + Ascii.excerpt(name)
            + ";, which is undeclared or external");
  }

  private static FormatException tooMuch() {
    return new FormatException("the file exceeds the limit on entity expansion");
  }
}
