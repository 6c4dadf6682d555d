package dev.babelbridge.internal.format;

import java.io.Reader;
import java.util.HashMap;
import java.util.Map;
import javax.xml.XMLConstants;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/**
 * Reads a document's root with the JDK's parser: internal entities on, all that is external off.
 */
final class XmlParser {
  private XmlParser() {}

  static XmlRoot root(Source in) {
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.IS_NAMESPACE_AWARE, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    factory.setProperty(XMLConstants.ACCESS_EXTERNAL_DTD, "");
    factory.setProperty("http://java.sun.com/xml/stream/properties/ignore-external-dtd", true);
    try {
      XMLStreamReader xml = factory.createXMLStreamReader(text(in));
      while (xml.getEventType() != XMLStreamConstants.START_ELEMENT) {
        xml.next();
      }
      Map<String, String> attributes = new HashMap<>();
      for (int i = 0; i < xml.getAttributeCount(); i++) {
        attributes.put(xml.getAttributeLocalName(i), xml.getAttributeValue(i));
      }
      return new XmlRoot(xml.getLocalName(), attributes);
    } catch (XMLStreamException e) {
      throw new FormatException("the file is not well-formed XML");
    }
  }

  private static Reader text(Source in) {
    byte[] bytes = in.bytes(0, (int) Math.min(in.size(), XmlRoot.LIMIT));
    return new java.io.StringReader(SvgText.decode(bytes));
  }
}
