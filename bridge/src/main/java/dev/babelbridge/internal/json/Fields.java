package dev.babelbridge.internal.json;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A parsed JSON object with typed access. A field of another type than asked for is an {@link
 * IllegalArgumentException}.
 */
public record Fields(Map<String, @Nullable Object> map) {
  /** Views a value from {@link Json#parse} as an object. */
  @SuppressWarnings("unchecked") // JSON objects have string keys.
  public static Fields of(@Nullable Object value) {
    if (value instanceof Map<?, ?> map) {
      return new Fields((Map<String, @Nullable Object>) map);
    }
    throw new IllegalArgumentException("Expected a JSON object");
  }

  public static Fields parse(String json) {
    return of(Json.parse(json));
  }

  public String string(String name) {
    return required(name, optionalString(name));
  }

  public Optional<String> optionalString(String name) {
    return typed(name, String.class);
  }

  public Number number(String name) {
    return required(name, optionalNumber(name));
  }

  public Optional<Number> optionalNumber(String name) {
    return typed(name, Number.class);
  }

  /** False when absent. */
  public boolean flag(String name) {
    return typed(name, Boolean.class).orElse(false);
  }

  public Optional<Fields> optionalObject(String name) {
    return typed(name, Map.class).map(Fields::of);
  }

  /** Empty when absent. */
  public List<Fields> objects(String name) {
    return list(name).stream().map(Fields::of).toList();
  }

  /** Empty when absent. */
  public List<String> strings(String name) {
    return list(name).stream().map(String::valueOf).toList();
  }

  private List<?> list(String name) {
    return typed(name, List.class).orElse(List.of());
  }

  private <T> Optional<T> typed(String name, Class<T> type) {
    Object value = map.get(name);
    if (value != null && !type.isInstance(value)) {
      throw new IllegalArgumentException("\"" + name + "\" must be a " + type.getSimpleName());
    }
    return Optional.ofNullable(type.cast(value));
  }

  private static <T> T required(String name, Optional<T> value) {
    return value.orElseThrow(() -> new IllegalArgumentException("\"" + name + "\" is missing"));
  }
}
