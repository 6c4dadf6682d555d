package dev.babelbridge.server;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.babelbridge.internal.json.Fields;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** The service's description, as far as an answer can be held to it: statuses and field names. */
final class OpenApi {
  static final Fields DOCUMENT = load();

  private OpenApi() {}

  static Client.Answer check(Client.Answer answer) {
    String path = answer.response().uri().getRawPath();
    String route =
        at(DOCUMENT, "paths").orElseThrow().map().containsKey(path)
            ? path
            : path.startsWith("/modules/") ? "/modules/{path}" : "/{src}";
    String method = answer.response().request().method().toLowerCase(Locale.ROOT);
    Optional<Fields> responses = at(DOCUMENT, "paths", route, method, "responses");
    // The description states these two once, for all routes.
    boolean general = List.of(403, 503).contains(answer.status());
    if (responses.isPresent() && !general) {
      String status = String.valueOf(answer.status());
      assertThat(responses.get().map()).as("%s %s", method, route).containsKey(status);
      at(responses.get(), status, "content", "application/json", "schema")
          .ifPresent(schema -> conform(answer.json().map(), schema));
    }
    return answer;
  }

  /** Follows names, and every {@code $ref} on the way. */
  static Optional<Fields> at(Fields start, String... names) {
    Optional<Fields> here = Optional.of(start);
    for (String name : names) {
      here = here.flatMap(object -> object.optionalObject(name)).map(OpenApi::resolve);
    }
    return here;
  }

  private static Fields resolve(Fields object) {
    return object
        .optionalString("$ref")
        .map(ref -> at(DOCUMENT, ref.substring(2).split("/", -1)).orElseThrow())
        .orElse(object);
  }

  private static void conform(Object value, Fields schema) {
    if (value instanceof List<?> items) {
      at(schema, "items").ifPresent(each -> items.forEach(item -> conform(item, each)));
    } else if (value instanceof Map && schema.map().containsKey("properties")) {
      Map<String, Object> fields = Fields.of(value).map();
      assertThat(fields.keySet())
          .containsAll(schema.strings("required"))
          .isSubsetOf(at(schema, "properties").orElseThrow().map().keySet());
      fields.forEach((name, field) -> conform(field, at(schema, "properties", name).orElseThrow()));
    }
  }

  private static Fields load() {
    try (InputStream in = BabelServer.class.getResourceAsStream("openapi.json")) {
      return Fields.parse(new String(in.readAllBytes(), UTF_8));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
