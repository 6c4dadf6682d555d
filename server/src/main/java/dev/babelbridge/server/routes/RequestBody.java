package dev.babelbridge.server.routes;

import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import dev.babelbridge.JsonText;
import dev.babelbridge.build.SourceFiles;
import dev.babelbridge.server.compile.Limits;
import dev.babelbridge.server.http.Exchange;
import dev.babelbridge.server.http.HttpError;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.eclipse.jetty.http.HttpStatus;
import org.jspecify.annotations.Nullable;

/** Reads the JSON object that a request carries, whatever its Content-Type says. */
final class RequestBody {
  private RequestBody() {}

  /** The object, which may have only these fields. */
  static Map<String, @Nullable Object> read(Exchange http, Limits limits, List<String> known) {
    String shape = "Send a JSON object with " + String.join(", ", known);
    Object json = parse(bytes(http, limits.maxBody()), shape);
    if (!(json instanceof Map)) {
      throw HttpError.badRequest("The body is not an object. " + shape);
    }
    @SuppressWarnings("unchecked") // JSON objects have string keys.
    Map<String, @Nullable Object> body = (Map<String, @Nullable Object>) json;
    for (String name : body.keySet()) {
      if (!known.contains(name)) {
        throw HttpError.badRequest("Unknown field " + HttpError.quote(name) + ". " + shape);
      }
    }
    return body;
  }

  static String string(Map<String, @Nullable Object> body, String name) {
    Object value = body.get(name);
    if (value instanceof String text) {
      return text;
    }
    throw HttpError.badRequest(
        "\"" + name + "\" " + (value == null ? "is missing" : "must be a string"));
  }

  private static byte[] bytes(Exchange http, long limit) {
    String encoding = http.header("Content-Encoding");
    if (encoding != null && !encoding.equalsIgnoreCase("identity")) {
      throw new HttpError(
          HttpStatus.UNSUPPORTED_MEDIA_TYPE_415,
          "The body has the encoding " + HttpError.quote(encoding) + ". Send it uncompressed");
    }
    long declared = http.bodyLength();
    try {
      if (declared <= limit) {
        byte[] bytes = http.body().readNBytes((int) (declared < 0 ? limit : declared));
        if (http.body().read() < 0) {
          return bytes;
        }
      }
    } catch (IOException e) {
      throw HttpError.badRequest("The body did not arrive in full");
    }
    throw new HttpError(
        HttpStatus.PAYLOAD_TOO_LARGE_413,
        "The body is over the limit of " + limit + " bytes (--max-body)");
  }

  private static @Nullable Object parse(byte[] bytes, String shape) {
    try {
      return JsonText.parse(SourceFiles.decode(bytes));
    } catch (IOException e) {
      throw HttpError.badRequest("The body is not Unicode text: " + e.getMessage());
    } catch (IllegalArgumentException e) {
      if (e.getCause() instanceof StreamConstraintsException tooMuch
          && tooMuch.getOriginalMessage().contains("nesting")) {
        throw new HttpError(HttpStatus.UNPROCESSABLE_ENTITY_422, "The body's nesting is too deep");
      }
      throw HttpError.badRequest(e.getMessage() + ". " + shape);
    }
  }
}
