package dev.babelbridge.ssr.internal.runtime;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** The headers and body of a request or response. Immutable, as long as the array is left alone. */
public final class HttpMessage {
  private static final String NAME_SYMBOLS = "!#$%&'*+-.^_`|~";

  private final Map<String, List<String>> headers = newHeaders();
  private final byte[] body;

  public HttpMessage(Map<String, List<String>> headers, byte[] body) {
    headers.forEach((name, values) -> values.forEach(value -> add(this.headers, name, value)));
    this.headers.replaceAll((name, values) -> List.copyOf(values));
    this.body = body;
  }

  /** By name, in any letter case. */
  public Map<String, List<String>> headers() {
    return Collections.unmodifiableMap(headers);
  }

  public byte[] body() {
    return body;
  }

  public static Map<String, List<String>> newHeaders() {
    return new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
  }

  /**
   * Adds a header.
   *
   * @throws IllegalArgumentException if it could not be sent as one header
   */
  public static void add(Map<String, List<String>> headers, String name, String value) {
    if (!isToken(name)) {
      throw new IllegalArgumentException(
          "\"" + name.replaceAll("\\p{Cntrl}", "?") + "\" is not the name of a header");
    }
    if (value.indexOf('\n') >= 0 || value.indexOf('\r') >= 0 || value.indexOf(0) >= 0) {
      throw new IllegalArgumentException("The header " + name + " has a line break or a NUL");
    }
    headers.computeIfAbsent(name, first -> new ArrayList<>()).add(value);
  }

  /** Whether HTTP allows some text as a method or a header's name. */
  public static boolean isToken(String text) {
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c > 127 || !(Character.isLetterOrDigit(c) || NAME_SYMBOLS.indexOf(c) >= 0)) {
        return false;
      }
    }
    return !text.isEmpty();
  }

  /** Names and values in turn, each followed by a line break: how headers reach JavaScript. */
  String headerLines() {
    StringBuilder lines = new StringBuilder();
    headers.forEach(
        (name, values) ->
            values.forEach(value -> lines.append(name).append('\n').append(value).append('\n')));
    return lines.toString();
  }
}
