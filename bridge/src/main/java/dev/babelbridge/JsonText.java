package dev.babelbridge;

import dev.babelbridge.internal.json.Fields;
import dev.babelbridge.internal.json.Json;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Converts between JSON, as in source maps, syntax trees and metadata, and the plain maps, lists,
 * strings, numbers and booleans that {@link Options} takes. Each method throws an {@link
 * IllegalArgumentException} for what is not JSON.
 */
public final class JsonText {
  private JsonText() {}

  /** Parses one value into unmodifiable maps and lists, in the order written. */
  public static @Nullable Object parse(String text) {
    return Json.parse(text);
  }

  /** Like {@link #parse}, for a text that must be an object. */
  public static Map<String, @Nullable Object> parseObject(String text) {
    return Fields.parse(text).map();
  }

  /** Writes maps, iterables, strings, paths, numbers, booleans and null, on one line. */
  public static String write(@Nullable Object value) {
    return Json.write(value);
  }

  /** Like {@link #write}, indented by two spaces. */
  public static String pretty(@Nullable Object value) {
    return Json.pretty(value);
  }

  /** Like {@link #write}, as UTF-8. An unpaired surrogate is escaped, not lost. */
  public static byte[] bytes(@Nullable Object value) {
    return Json.bytes(value);
  }
}
