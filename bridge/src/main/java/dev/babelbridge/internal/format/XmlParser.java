package dev.babelbridge.internal.format;

import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.Map;
import java.util.MissingResourceException;
import javax.xml.XMLConstants;
import javax.xml.stream.Location;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/** Reads a document's root with the JDK's parser: internal entities on, all that is external off. */
final class XmlParser {
  private static final int MOST_EXPANSIONS = 1000;
  private static final int MOST_ATTRIBUTES = 1000;
  private static final XMLInputFactory FACTORY = factory();

  private XmlParser() {}

  private static XMLInputFactory factory() {
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.IS_NAMESPACE_AWARE, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    factory.setProperty(XMLConstants.ACCESS_EXTERNAL_DTD, "");
    factory.setProperty("http://java.sun.com/xml/stream/properties/ignore-external-dtd", true);
    // The JDK's own limits differ from release to release.
    limit(factory, "entityExpansionLimit", MOST_EXPANSIONS);
    limit(factory, "elementAttributeLimit", MOST_ATTRIBUTES);
    limit(factory, "totalEntitySizeLimit", XmlRoot.LIMIT);
    limit(factory, "maxGeneralEntitySizeLimit", XmlRoot.LIMIT);
    limit(factory, "maxParameterEntitySizeLimit", XmlRoot.LIMIT);
    return factory;
  }

  private static void limit(XMLInputFactory factory, String name, int value) {
    factory.setProperty("http://www.oracle.com/xml/jaxp/properties/" + name, String.valueOf(value));
  }

  static XmlRoot root(Source in) {
    try {
      XMLStreamReader xml = open(new XmlText(in));
      while (xml.getEventType() != XMLStreamConstants.START_ELEMENT) {
        xml.next();
      }
      Map<String, String> attributes = new HashMap<>();
      for (int i = 0; i < xml.getAttributeCount(); i++) {
        String prefix = xml.getAttributePrefix(i);
        if ((prefix == null || prefix.isEmpty()) && XmlRoot.ATTRIBUTES.contains(xml.getAttributeLocalName(i))) {
          attributes.put(xml.getAttributeLocalName(i), xml.getAttributeValue(i));
        }
      }
      return new XmlRoot(xml.getLocalName(), attributes);
    } catch (XMLStreamException e) {
      throw new FormatException(reason(e));
    } catch (FormatException | UncheckedIOException e) {
      throw e;
    } catch (RuntimeException e) {
      // The parser fails so on some broken DOCTYPEs, for which it has no message.
      throw new FormatException("the file is not well-formed XML");
    }
  }

  /** A factory makes no promise of being thread-safe. */
  private static synchronized XMLStreamReader open(XmlText text) throws XMLStreamException {
    return FACTORY.createXMLStreamReader(text);
  }

  private static String reason(XMLStreamException failure) {
    String message = String.valueOf(failure.getMessage());
    if (message.contains("JAXP0001")) {
      return "the file's XML exceeds a limit on entity expansion, attributes or name length";
    }
    Location where = failure.getLocation();
    String cause = message.substring(message.indexOf('\n') + 1).replaceFirst("^Message: ", "").replaceFirst("\\.\\s*$", "");
    return "the file is not well-formed XML" + (where == null ? "" : " at line " + where.getLineNumber()) + ": " + cause.replaceAll("[\\s\\p{Cntrl}]+", " ");
  }
}
