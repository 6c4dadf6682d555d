package dev.babelbridge;

import dev.babelbridge.internal.json.Fields;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Carries option values between Java and JavaScript. They are JSON, with two additions that travel
 * as objects with a {@link #TAG}: config items, and {@link Opaque} values. {@code option-values.js}
 * is the other side.
 */
final class OptionValues {
  static final String TAG = "$babelBridge";

  /** What {@code Map.of} and {@code Set.of} give has another order in each run of the JVM. */
  private static final Set<Class<?>> SHUFFLED =
      Set.copyOf(
          List.of(
              Map.of(1, 1, 2, 2).getClass(), Set.of(1, 2).getClass(), Set.of(1, 2, 3).getClass()));

  private OptionValues() {}

  /**
   * A function, regular expression or other value that JSON cannot hold: where to find it again.
   */
  record Opaque(Fields reference) {
    /** The plugin or preset that a module exports. */
    static Opaque ofModule(String resolved) {
      String text = "[" + resolved + "]";
      return new Opaque(
          Fields.of(inFixedOrder(Map.of(TAG, "opaque", "module", resolved, "text", text))));
    }

    @Override
    public String toString() {
      return reference.string("text");
    }
  }

  /** An unmodifiable copy of a caller's value, checked. */
  static @Nullable Object copy(@Nullable Object value) {
    if (value instanceof Map<?, ?> map && map.containsKey(TAG)) {
      throw new IllegalArgumentException("The option name " + TAG + " is reserved");
    }
    if (value instanceof Path || value instanceof CharSequence) {
      return value.toString();
    }
    if (value instanceof ConfigItem.Value handle) {
      return handle.opaque();
    }
    if (value instanceof Object[] array) {
      return copy(Arrays.asList(array));
    }
    if (value instanceof Map || value instanceof Iterable) {
      return descend(inFixedOrder(value), OptionValues::copy);
    }
    if (value == null
        || value instanceof Boolean
        || (value instanceof Number number && Double.isFinite(number.doubleValue()))
        || value instanceof ConfigItem
        || value instanceof Opaque) {
      return value;
    }
    throw new IllegalArgumentException(
        "An option must be a JSON value or a ConfigItem, not " + value.getClass().getName());
  }

  /**
   * The text of the options is part of a cache key, so it must be the same in the next process. An
   * order that the caller chose stays, since plugins can see it.
   */
  private static Object inFixedOrder(Object collection) {
    if (!SHUFFLED.contains(collection.getClass())) {
      return collection;
    }
    if (collection instanceof Map<?, ?> map) {
      Map<String, Object> sorted = new TreeMap<>();
      map.forEach((name, child) -> sorted.put(String.valueOf(name), child));
      return sorted;
    }
    return ((Set<?>) collection).stream().sorted(Comparator.comparing(Object::toString)).toList();
  }

  /** As JSON for JavaScript. */
  static @Nullable Object toWire(@Nullable Object value) {
    if (value instanceof ConfigItem item) {
      return descend(item.fields().map(), OptionValues::toWire);
    }
    return value instanceof Opaque opaque
        ? opaque.reference().map()
        : descend(value, OptionValues::toWire);
  }

  /** As JSON for people. */
  static @Nullable Object toDisplay(@Nullable Object value) {
    if (value instanceof ConfigItem item) {
      return descend(item.display(), OptionValues::toDisplay);
    }
    return value instanceof Opaque ? value.toString() : descend(value, OptionValues::toDisplay);
  }

  static @Nullable Object fromWire(@Nullable Object value, Reply reply) {
    Object tag = value instanceof Map<?, ?> map ? map.get(TAG) : null;
    if ("opaque".equals(tag)) {
      return new Opaque(Fields.of(value));
    }
    Object read = descend(value, child -> fromWire(child, reply));
    return "item".equals(tag) ? new ConfigItem(Fields.of(read), reply.fileSystem()) : read;
  }

  /** Rebuilds a map or a list from its converted children. Any other value stays. */
  private static @Nullable Object descend(
      @Nullable Object value, UnaryOperator<@Nullable Object> convert) {
    if (value instanceof Map<?, ?> map) {
      Map<String, @Nullable Object> result = new LinkedHashMap<>();
      map.forEach((name, child) -> result.put(String.valueOf(name), convert.apply(child)));
      return Collections.unmodifiableMap(result);
    }
    if (value instanceof Iterable<?> items && !(value instanceof Path)) {
      List<@Nullable Object> result = new ArrayList<>();
      items.forEach(child -> result.add(convert.apply(child)));
      return Collections.unmodifiableList(result);
    }
    return value;
  }
}
