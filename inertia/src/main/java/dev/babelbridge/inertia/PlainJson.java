package dev.babelbridge.inertia;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.io.JsonStringEncoder;
import java.util.Collection;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Writes the protocol's own JSON, to which no setting of the application applies. */
final class PlainJson {
  /** For JSON that the application wrote, which may have texts and numbers of any length. */
  static final JsonFactory TRUSTED =
      JsonFactory.builder()
          .disable(JsonFactory.Feature.CANONICALIZE_FIELD_NAMES)
          .streamReadConstraints(
              StreamReadConstraints.builder()
                  .maxStringLength(Integer.MAX_VALUE)
                  .maxNumberLength(Integer.MAX_VALUE)
                  .maxNameLength(Integer.MAX_VALUE)
                  .build())
          .build();

  private PlainJson() {}

  /** Maps, collections, numbers and booleans as themselves, and all else as its text. */
  static String write(@Nullable Object value) {
    StringBuilder json = new StringBuilder();
    append(value, json);
    return json.toString();
  }

  static void append(@Nullable Object value, StringBuilder json) {
    if (value instanceof Map<?, ?> map) {
      String before = "{";
      for (Map.Entry<?, ?> member : map.entrySet()) {
        append(String.valueOf(member.getKey()), json.append(before));
        append(member.getValue(), json.append(':'));
        before = ",";
      }
      json.append(map.isEmpty() ? "{}" : "}");
    } else if (value instanceof Collection<?> items) {
      String before = "[";
      for (Object item : items) {
        append(item, json.append(before));
        before = ",";
      }
      json.append(items.isEmpty() ? "[]" : "]");
    } else if (value == null || value instanceof Number || value instanceof Boolean) {
      json.append(value);
    } else {
      JsonStringEncoder.getInstance().quoteAsString(value.toString(), json.append('"'));
      json.append('"');
    }
  }
}
