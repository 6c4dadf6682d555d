package dev.babelbridge.spring;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.babelbridge.inertia.PropsJson;
import java.io.IOException;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.springframework.test.web.servlet.MvcResult;
import org.springframework.test.web.servlet.ResultMatcher;
import org.springframework.test.web.servlet.request.RequestPostProcessor;

/**
 * Checks an Inertia page in a MockMvc test, by what was sent: the HTML of a first visit, or the
 * JSON of a later one. A path has dots between its steps, as in {@code contacts.0.name}.
 *
 * <pre>{@code
 * mvc.perform(get("/contacts/1"))
 *     .andExpect(page().component("Contacts/Show"))
 *     .andExpect(page().prop("contact.name", "Ada"));
 * }</pre>
 */
public final class PageMatchers {
  private static final ObjectMapper JSON = new ObjectMapper();
  private static final Pattern IN_HTML =
      Pattern.compile("<script data-page=\"[^\"]*\" type=\"application/json\">([^<]*)");

  private PageMatchers() {}

  /** The matchers. */
  public static PageMatchers page() {
    return new PageMatchers();
  }

  /** Sends a request as Inertia's client does, so that no JavaScript runs for it. */
  public static RequestPostProcessor inertia() {
    return request -> {
      request.addHeader("X-Inertia", "true");
      return request;
    };
  }

  /** The same, for a form on the page at a path. Errors then give a redirect to that page. */
  public static RequestPostProcessor inertiaFrom(String path) {
    return request -> {
      request.addHeader("X-Inertia-Page", path);
      return inertia().postProcessRequest(request);
    };
  }

  /** The page has this name. */
  public ResultMatcher component(String name) {
    return result -> require("The component", name, pageIn(result).path("component").asText());
  }

  /** A prop has the JSON that this value has, with the application's settings. */
  public ResultMatcher prop(String path, @Nullable Object value) {
    return result -> {
      PropsJson json = Messages.sourceFor(result.getRequest()).getBean(PropsJson.class);
      JsonNode expected = JSON.readTree(value == null ? "null" : json.write(value, null));
      JsonNode actual = propIn(result, path);
      require("props." + path, expected, actual.isMissingNode() ? "not there" : actual);
    };
  }

  /** A prop was sent, whatever its value. */
  public ResultMatcher hasProp(String path) {
    return result ->
        require("That there is props." + path, true, !propIn(result, path).isMissingNode());
  }

  /** A prop was not sent. */
  public ResultMatcher noProp(String path) {
    return result ->
        require("That there is props." + path, false, !propIn(result, path).isMissingNode());
  }

  /** Exactly these fields have errors: in the page, or in the redirect back to it. */
  public ResultMatcher errors(String... fields) {
    return result -> {
      Set<String> expected = new TreeSet<>();
      Collections.addAll(expected, fields);
      require("The fields with errors", expected, errorsIn(result).keySet());
    };
  }

  /** A field shows this message. */
  public ResultMatcher error(String field, String message) {
    return result -> require("The error of " + field, message, errorsIn(result).get(field));
  }

  private static Map<String, String> errorsIn(MvcResult result) throws IOException {
    Map<String, String> errors = new TreeMap<>();
    if (result.getResponse().getHeader("Location") != null) {
      for (Map.Entry<String, List<String>> field : FormErrors.in(result.getFlashMap()).entrySet()) {
        errors.put(field.getKey(), field.getValue().get(0));
      }
    } else {
      String bag = result.getRequest().getHeader("X-Inertia-Error-Bag");
      JsonNode all = propIn(result, "errors");
      (bag == null ? all : all.path(bag))
          .properties()
          .forEach(field -> errors.put(field.getKey(), field.getValue().asText()));
    }
    return errors;
  }

  private static JsonNode propIn(MvcResult result, String path) throws IOException {
    return pageIn(result).path("props").at("/" + path.replace('.', '/'));
  }

  private static JsonNode pageIn(MvcResult result) throws IOException {
    String body = result.getResponse().getContentAsString(UTF_8);
    if (result.getResponse().containsHeader("X-Inertia")) {
      return JSON.readTree(body);
    }
    Matcher script = IN_HTML.matcher(body);
    if (!script.find()) {
      throw new AssertionError(
          "The response is no Inertia page. Its status is " + result.getResponse().getStatus());
    }
    return JSON.readTree(script.group(1));
  }

  private static void require(String what, Object expected, @Nullable Object actual) {
    if (!Objects.equals(expected, actual)) {
      throw new AssertionError(what + " should be <" + expected + ">, but is <" + actual + ">");
    }
  }
}
