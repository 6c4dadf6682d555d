package dev.babelbridge.inertia;

import java.net.URI;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** A visit of {@code https://app.test/page?a=1}. */
record Request(String method, Map<String, List<String>> headers) implements Visit {
  /** Names and values of headers take turns. */
  static Request of(String method, String... headers) {
    Map<String, List<String>> all = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    for (int i = 0; i < headers.length; i += 2) {
      all.put(headers[i], List.of(headers[i + 1]));
    }
    return new Request(method, all);
  }

  /** The same, made by Inertia's client. */
  static Request later(String method, String... headers) {
    Request request = of(method, headers);
    request.headers.put("X-Inertia", List.of("true"));
    return request;
  }

  @Override
  public URI uri() {
    return URI.create("https://app.test/page?a=1");
  }

  @Override
  public Optional<String> header(String name) {
    return headers.getOrDefault(name, List.of()).stream().findFirst();
  }

  @Override
  public Locale locale() {
    return Locale.FRENCH;
  }

  @Override
  public Optional<String> user() {
    return Optional.empty();
  }

  @Override
  public Map<String, String> messages(String prefix) {
    return Map.of();
  }
}
