package dev.babelbridge.compatibility;

import static dev.babelbridge.compatibility.Checkout.CURRENT;
import static dev.babelbridge.compatibility.Checkout.RELEASED;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.xpath.XPath;
import javax.xml.xpath.XPathConstants;
import javax.xml.xpath.XPathFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.w3c.dom.Node;
import org.w3c.dom.NodeList;
import org.xml.sax.InputSource;

/** A pom that was written for the released plugin means the same, going by their descriptors. */
class MavenParametersTest {
  private final XPath xpath = XPathFactory.newInstance().newXPath();

  @Test
  void everyGoalAndParameterKeepsItsTypePropertyAndDefault() throws Exception {
    // The library now supplies this default, after babel-bridge.json has had its say.
    String released =
        descriptor(RELEASED).replace(" default-value=\"/\">${babel.baseUrl}", ">${babel.baseUrl}");
    assertThat(breaks(released, descriptor(CURRENT))).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "<name>envName<, <name>environment<, compile envName",
    "babel.skip, babelBridge.skip, compile skip",
    "upward-optional, upward, compile rootMode",
    "generate-resources, compile, compile",
    "<required>false, <required>true, compile requires threads"
  })
  void theComparisonFindsBreaks(String text, String replacement, String subject) throws Exception {
    String released = descriptor(RELEASED);
    assertThat(breaks(released, released.replace(text, replacement)))
        .anyMatch(line -> line.startsWith(subject + ":"));
  }

  private static String descriptor(Checkout checkout) throws IOException {
    return checkout.textInJar("maven-plugin", "META-INF/maven/plugin.xml");
  }

  private List<String> breaks(String older, String newer) throws Exception {
    Map<String, String> before = promises(older);
    Map<String, String> after = promises(newer);
    List<String> breaks = new ArrayList<>();
    before.forEach(
        (subject, promise) -> {
          if (!promise.equals(after.get(subject))) {
            breaks.add(subject + ": was " + promise + ", is " + after.get(subject));
          }
        });
    for (String subject : after.keySet()) {
      String[] parts = subject.split(" requires ", -1);
      if (parts.length == 2 && before.containsKey(parts[0]) && !before.containsKey(subject)) {
        breaks.add(subject + ": it did not before");
      }
    }
    return breaks;
  }

  private Map<String, String> promises(String descriptor) throws Exception {
    Node root =
        DocumentBuilderFactory.newInstance()
            .newDocumentBuilder()
            .parse(new InputSource(new StringReader(descriptor)));
    Map<String, String> promises = new TreeMap<>();
    promises.put("prefix", xpath.evaluate("/plugin/goalPrefix", root));
    promises.put("Maven", xpath.evaluate("/plugin/requiredMavenVersion", root));
    for (Node mojo : nodes("//mojo", root)) {
      String goal = xpath.evaluate("goal", mojo);
      promises.put(goal, xpath.evaluate("concat(phase, ', thread-safe ', threadSafe)", mojo));
      for (Node parameter : nodes("parameters/parameter[editable='true']", mojo)) {
        String name = xpath.evaluate("name", parameter);
        String preset = xpath.evaluate("configuration/" + name + "/@default-value", mojo);
        promises.put(
            goal + " " + name,
            "%s, property '%s', default '%s'"
                .formatted(
                    xpath.evaluate("type", parameter),
                    xpath.evaluate("configuration/" + name, mojo),
                    preset));
        if (preset.isEmpty() && xpath.evaluate("required", parameter).equals("true")) {
          promises.put(goal + " requires " + name, "required");
        }
      }
    }
    return promises;
  }

  private List<Node> nodes(String path, Node from) throws Exception {
    NodeList found = (NodeList) xpath.evaluate(path, from, XPathConstants.NODESET);
    return IntStream.range(0, found.getLength()).mapToObj(found::item).toList();
  }
}
