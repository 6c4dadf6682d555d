package dev.babelbridge.internal.format;

import java.util.List;
import java.util.Map;

/** The root element of an XML document: its name as written, and those attributes that size it. */
record XmlRoot(String name, Map<String, String> attributes) {
  static final List<String> ATTRIBUTES = List.of("width", "height", "viewBox", "font-size");
  static final int LIMIT_MB = 4;

  /** The bytes within which the root's start tag must end. */
  static final int LIMIT = LIMIT_MB << 20;

  static XmlRoot read(Source in) {
    XmlRoot plain = PlainXml.root(in);
    return plain != null ? plain : XmlParser.root(in);
  }

  /** An attribute's value, which is empty if it is absent. */
  String attribute(String key) {
    return attributes.getOrDefault(key, "");
  }
}
