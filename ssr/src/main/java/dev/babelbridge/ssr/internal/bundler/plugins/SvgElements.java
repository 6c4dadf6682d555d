package dev.babelbridge.ssr.internal.bundler.plugins;

import dev.babelbridge.build.SourceFiles;
import dev.babelbridge.internal.files.Text;
import dev.babelbridge.internal.json.Json;
import dev.babelbridge.ssr.internal.project.Findings;
import dev.babelbridge.ssr.internal.project.Problem;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import javax.xml.XMLConstants;
import javax.xml.stream.Location;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/**
 * An SVG element in React's terms.
 *
 * @param props its attributes, by React's names
 * @param children the code of each child, which calls {@code jsx} and {@code jsxs}
 */
record SvgElements(Map<String, Object> props, List<String> children) {
  private static final int DEEPEST = 200;
  private static final Pattern JOINT = Pattern.compile("[-:]([a-z0-9])");
  private static final Pattern DECLARATION =
      Pattern.compile("([\\w-]+)\\s*:((?:\\([^)]*\\)|\"[^\"]*\"|'[^']*'|[^;])++)");
  private static final Set<String> WITH_TEXT = Set.of("text", "tspan", "textPath");

  /** A file's root, or nothing and an error. No other file or address is read for it. */
  static Optional<SvgElements> read(Path file, Findings findings) {
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.IS_NAMESPACE_AWARE, false);
    factory.setProperty(XMLInputFactory.IS_COALESCING, true);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    factory.setProperty(XMLConstants.ACCESS_EXTERNAL_DTD, "");
    factory.setXMLResolver((id, address, base, namespace) -> InputStream.nullInputStream());
    try {
      String text = Text.decode(SourceFiles.readBytes(file), StandardCharsets.ISO_8859_1);
      XMLStreamReader xml = factory.createXMLStreamReader(new StringReader(text.stripLeading()));
      while (!xml.isStartElement()) {
        xml.next();
      }
      if (!nameOf(xml).equals("svg")) {
        throw new XMLStreamException("its root is <" + nameOf(xml) + ">", xml.getLocation());
      }
      return Optional.of(element(xml, 0));
    } catch (IOException e) {
      findings.fail(Problem.of(file, e));
    } catch (XMLStreamException e) {
      Location place = e.getLocation();
      String reason =
          "this is no well-formed SVG: "
              + String.valueOf(e.getMessage()).replaceFirst("(?s).*Message: ", "");
      findings.fail(
          place == null || place.getLineNumber() < 1
              ? Problem.of(file, reason)
              : Problem.at(
                  file, place.getLineNumber(), Math.max(0, place.getColumnNumber() - 1), reason));
    }
    return Optional.empty();
  }

  private static String nameOf(XMLStreamReader xml) {
    return xml.getLocalName().replaceFirst("^svg:", "");
  }

  private static SvgElements element(XMLStreamReader xml, int depth) throws XMLStreamException {
    if (depth > DEEPEST) {
      throw new XMLStreamException(
          "it is nested more than " + DEEPEST + " deep", xml.getLocation());
    }
    SvgElements element = new SvgElements(attributes(xml), new ArrayList<>());
    boolean spaceCounts = WITH_TEXT.contains(nameOf(xml));
    for (int event = xml.next(); event != XMLStreamConstants.END_ELEMENT; event = xml.next()) {
      if (event == XMLStreamConstants.START_ELEMENT) {
        String name = nameOf(xml);
        SvgElements child = element(xml, depth + 1);
        // An editor's own elements draw nothing.
        if (!name.contains(":") && !name.equals("metadata") && !name.equals("script")) {
          element.children().add(child.code(name));
        }
      } else if (xml.isCharacters() && (spaceCounts || !xml.isWhiteSpace())) {
        element.children().add(Json.write(xml.getText()));
      }
    }
    return element;
  }

  private String code(String name) {
    String call = (children.size() > 1 ? "jsxs(" : "jsx(") + Json.write(name) + ", ";
    String inside =
        children.size() == 1 ? children.get(0) : "[" + String.join(", ", children) + "]";
    return call
        + (children.isEmpty()
            ? Json.write(props)
            : "{ ..." + Json.write(props) + ", children: " + inside + " }")
        + ")";
  }

  private static Map<String, Object> attributes(XMLStreamReader xml) {
    Map<String, Object> props = new LinkedHashMap<>();
    for (int index = 0; index < xml.getAttributeCount(); index++) {
      String prefix = Objects.toString(xml.getAttributePrefix(index), "");
      String name = (prefix.isEmpty() ? "" : prefix + ":") + xml.getAttributeLocalName(index);
      String value = xml.getAttributeValue(index);
      if (name.equals("style")) {
        props.put(name, style(value));
      } else if (name.matches("(data|aria)-.*")) {
        props.put(name, value);
      } else if (name.matches("(?!on)[^:]+|(xlink|xml):\\w+|xmlns:xlink")) {
        props.put(
            name.equals("class")
                ? "className"
                : name.equals("tabindex") ? "tabIndex" : camelCase(name),
            value);
      }
    }
    return props;
  }

  private static Map<String, String> style(String text) {
    Map<String, String> style = new LinkedHashMap<>();
    DECLARATION
        .matcher(text)
        .results()
        .forEach(
            one ->
                style.put(
                    one.group(1).startsWith("--") ? one.group(1) : camelCase(one.group(1)),
                    one.group(2).strip()));
    return style;
  }

  private static String camelCase(String name) {
    return JOINT.matcher(name).replaceAll(joint -> joint.group(1).toUpperCase(Locale.ROOT));
  }
}
