package dev.babelbridge.internal.format.svg;

import dev.babelbridge.internal.format.header.FormatException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The root element of an XML document: its name as written, and those attributes that size it.
 *
 * <p>The JDK's parser does not serve here. It stalls on a long list of attribute declarations, and
 * none of its limits bounds that.
 */
record XmlRoot(String name, Map<String, String> attributes) {
  static final List<String> ATTRIBUTES =
      List.of("width", "height", "viewBox", "font-size", "font-family");

  /** Reads up to the end of the root's start tag. */
  static XmlRoot read(XmlCursor xml) {
    Doctype doctype = new Doctype();
    xml.skipAsides();
    if (xml.take("<!DOCTYPE")) {
      doctype.read(xml);
      xml.skipAsides();
    }
    if (!xml.take("<")) {
      throw xml.malformed("the root element");
    }
    String name = xml.name();
    Map<String, String> attributes = new HashMap<>();
    while (!xml.take(">") && !xml.take("/>")) {
      attribute(xml, attributes);
    }
    for (String key : ATTRIBUTES) {
      String value = attributes.getOrDefault(key, doctype.defaults().getOrDefault(key, ""));
      attributes.put(key, doctype.expand(value));
    }
    return new XmlRoot(name, attributes);
  }

  private static void attribute(XmlCursor xml, Map<String, String> attributes) {
    String key = xml.name();
    if (!xml.take("=")) {
      throw xml.malformed("an attribute's value");
    }
    xml.skipSpace();
    if (!ATTRIBUTES.contains(key)) {
      xml.skipQuoted();
    } else if (attributes.put(key, xml.quoted().text()) != null) {
      throw new FormatException(
          "the file is not well-formed XML: its root has two " + key + " attributes");
    }
    xml.skipSpace();
  }

  /** An attribute's value, which is empty if it is absent. */
  String attribute(String key) {
    return attributes.getOrDefault(key, "");
  }
}
