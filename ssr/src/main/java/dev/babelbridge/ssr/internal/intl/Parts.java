package dev.babelbridge.ssr.internal.intl;

import com.ibm.icu.number.NumberRangeFormatter;
import com.ibm.icu.text.DateIntervalFormat;
import com.ibm.icu.text.NumberFormat;
import java.text.AttributedCharacterIterator;
import java.text.AttributedCharacterIterator.Attribute;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.graalvm.polyglot.proxy.ProxyArray;
import org.jspecify.annotations.Nullable;

/** A formatted text in the pieces that {@code formatToParts} gives. */
record Parts(List<Part> list) {
  /**
   * @param source "startRange", "endRange" or "shared"
   */
  record Part(String type, String value, String source) {}

  /**
   * @param types gives ECMA-402's name for a field of ICU, or null for a literal
   */
  static Parts of(AttributedCharacterIterator text, Function<Attribute, @Nullable String> types) {
    List<Part> parts = new ArrayList<>();
    for (int at = text.getBeginIndex(); at < text.getEndIndex(); at++) {
      String letter = String.valueOf(text.setIndex(at));
      Part part = new Part(type(text.getAttributes(), types), letter, source(text.getAttributes()));
      Part last = parts.isEmpty() ? null : parts.get(parts.size() - 1);
      if (last != null && last.type.equals(part.type) && last.source.equals(part.source)) {
        parts.set(parts.size() - 1, new Part(last.type, last.value + letter, last.source));
      } else {
        parts.add(part);
      }
    }
    return new Parts(parts);
  }

  private static String type(
      Map<Attribute, Object> fields, Function<Attribute, @Nullable String> types) {
    // A separator lies within the integer.
    if (fields.containsKey(NumberFormat.Field.GROUPING_SEPARATOR)) {
      return "group";
    }
    for (Attribute field : fields.keySet()) {
      String type = types.apply(field);
      if (type != null) {
        return type;
      }
    }
    return "literal";
  }

  private static String source(Map<Attribute, Object> fields) {
    for (Map.Entry<Attribute, Object> field : fields.entrySet()) {
      if (field.getKey() instanceof DateIntervalFormat.SpanField
          || field.getKey() instanceof NumberRangeFormatter.SpanField) {
        return field.getValue().equals(0) ? "startRange" : "endRange";
      }
    }
    return "shared";
  }

  Parts map(UnaryOperator<Part> change) {
    return new Parts(list.stream().map(change).toList());
  }

  /** Each part's type, value and source in turn. */
  ProxyArray toArray() {
    return ProxyArray.fromArray(
        list.stream().flatMap(part -> Stream.of(part.type, part.value, part.source)).toArray());
  }
}
