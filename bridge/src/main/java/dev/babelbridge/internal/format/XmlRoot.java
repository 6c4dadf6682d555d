package dev.babelbridge.internal.format;

import java.util.Map;

/** The root element of an XML document, with names as they are written. */
record XmlRoot(String name, Map<String, String> attributes) {
  static final int LIMIT_MB = 4;

  /** The bytes within which the root's start tag must end. */
  static final int LIMIT = LIMIT_MB << 20;

  static XmlRoot read(Source in) {
    return XmlParser.root(in);
  }
}
