package dev.babelbridge.inertia;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reads the two kinds of body in which Inertia's client sends a form. Both give the same tree of
 * maps, lists, strings and nulls. Numbers and booleans are the text that was sent.
 */
public final class FormFields {
  /** How deep objects and lists may be nested. */
  public static final int MAX_DEPTH = 64;

  private static final JsonFactory PARSERS =
      JsonFactory.builder()
          .disable(JsonFactory.Feature.CANONICALIZE_FIELD_NAMES)
          .streamReadConstraints(StreamReadConstraints.builder().maxNestingDepth(MAX_DEPTH).build())
          .build();
  private static final Pattern BRACKETS = Pattern.compile("[^\\[\\]]++(?:\\[[^\\[\\]]*+])++");

  private FormFields() {}

  /**
   * The fields of a JSON body. It has none if it is empty, or is not an object.
   *
   * @throws IllegalArgumentException if it is malformed or too deep. Answer that with 400.
   */
  public static Map<String, ?> ofJson(byte[] body) {
    try (JsonParser in = PARSERS.createParser(body)) {
      Map<String, ?> fields = Map.of();
      if (in.nextToken() == JsonToken.START_OBJECT) {
        fields = object(in);
      } else {
        in.skipChildren();
      }
      if (in.nextToken() != null) {
        throw new IOException("There is more after the first value");
      }
      return fields;
    } catch (IOException e) {
      throw new IllegalArgumentException(
          "The body is not JSON, or is nested more than " + MAX_DEPTH + " levels deep", e);
    }
  }

  private static Map<String, @Nullable Object> object(JsonParser in) throws IOException {
    Map<String, @Nullable Object> members = new LinkedHashMap<>();
    for (String name = in.nextFieldName(); name != null; name = in.nextFieldName()) {
      in.nextToken();
      members.put(name, value(in));
    }
    return members;
  }

  private static @Nullable Object value(JsonParser in) throws IOException {
    if (in.isExpectedStartObjectToken()) {
      return object(in);
    }
    if (in.isExpectedStartArrayToken()) {
      List<@Nullable Object> items = new ArrayList<>();
      while (in.nextToken() != JsonToken.END_ARRAY) {
        items.add(value(in));
      }
      return items;
    }
    return in.hasToken(JsonToken.VALUE_NULL) ? null : in.getText();
  }

  /**
   * The fields of a multipart body, whose names are like {@code phones[0][number]} or {@code
   * tags[]}. An object whose names are 0, 1, 2 and so on is a list.
   *
   * @throws IllegalArgumentException if a name is too deep. Answer that with 400.
   */
  public static Map<String, ?> ofParts(Map<String, String[]> parts) {
    Map<String, Object> root = new LinkedHashMap<>();
    parts.forEach(
        (name, values) -> {
          List<String> steps = new ArrayList<>(steps(name));
          if (values.length > 1 && !name.endsWith("[]")) {
            steps.add("");
          }
          for (String value : values) {
            put(root, steps, value);
          }
        });
    root.replaceAll((name, value) -> withLists(value));
    return root;
  }

  /**
   * The steps of a part's name: {@code phones}, {@code 0} and {@code number}.
   *
   * @throws IllegalArgumentException if it is too deep
   */
  public static List<String> steps(String name) {
    if (!BRACKETS.matcher(name).matches()) {
      return List.of(name);
    }
    List<String> steps = List.of(name.replace("]", "").split("\\[", -1));
    if (steps.size() > MAX_DEPTH) {
      throw new IllegalArgumentException(
          "A field is nested more than " + MAX_DEPTH + " levels deep");
    }
    return steps;
  }

  @SuppressWarnings("unchecked")
  private static void put(Map<String, Object> parent, List<String> steps, String value) {
    String name = steps.get(0).isEmpty() ? Integer.toString(parent.size()) : steps.get(0);
    if (steps.size() == 1) {
      parent.put(name, value);
    } else if (parent.computeIfAbsent(name, key -> new LinkedHashMap<>())
        instanceof Map<?, ?> map) {
      put((Map<String, Object>) map, steps.subList(1, steps.size()), value);
    }
  }

  private static Object withLists(Object value) {
    if (!(value instanceof Map<?, ?> map)) {
      return value;
    }
    Map<String, Object> members = new LinkedHashMap<>();
    boolean list = true;
    for (Map.Entry<?, ?> member : map.entrySet()) {
      list &= member.getKey().equals(Integer.toString(members.size()));
      members.put(member.getKey().toString(), withLists(member.getValue()));
    }
    return list ? new ArrayList<>(members.values()) : members;
  }
}
