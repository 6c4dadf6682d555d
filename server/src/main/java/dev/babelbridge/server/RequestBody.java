package dev.babelbridge.server;

import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import dev.babelbridge.internal.files.Text;
import dev.babelbridge.internal.json.Fields;
import dev.babelbridge.internal.json.Json;
import io.javalin.http.Context;
import io.javalin.http.HttpStatus;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads the JSON object that a request carries, whatever its Content-Type says. */
final class RequestBody {
  private RequestBody() {}

  /** The object, which may have only these fields. */
  static Fields read(Context http, Limits limits, List<String> known) {
    String shape = "Send a JSON object with " + String.join(", ", known);
    Object json = parse(bytes(http, limits.maxBody()), shape);
    if (!(json instanceof Map)) {
      throw Rejection.badRequest("The body is not an object. " + shape);
    }
    Fields body = Fields.of(json);
    for (String name : body.map().keySet()) {
      if (!known.contains(name)) {
        throw Rejection.badRequest("Unknown field " + Rejection.quote(name) + ". " + shape);
      }
    }
    return body;
  }

  static String string(Fields body, String name) {
    Object value = body.map().get(name);
    if (value instanceof String text) {
      return text;
    }
    throw Rejection.badRequest(
        "\"" + name + "\" " + (value == null ? "is missing" : "must be a string"));
  }

  private static byte[] bytes(Context http, long limit) {
    String encoding = http.header("Content-Encoding");
    if (encoding != null && !encoding.equalsIgnoreCase("identity")) {
      throw new Rejection(
          HttpStatus.UNSUPPORTED_MEDIA_TYPE,
          "The body has the encoding " + Rejection.quote(encoding) + ". Send it uncompressed");
    }
    long declared = http.req().getContentLengthLong();
    try {
      if (declared <= limit) {
        byte[] bytes = http.bodyInputStream().readNBytes((int) (declared < 0 ? limit : declared));
        if (http.bodyInputStream().read() < 0) {
          return bytes;
        }
      }
    } catch (IOException e) {
      throw Rejection.badRequest("The body did not arrive in full");
    }
    throw new Rejection(
        HttpStatus.CONTENT_TOO_LARGE,
        "The body is over the limit of " + limit + " bytes (--max-body)");
  }

  private static @Nullable Object parse(byte[] bytes, String shape) {
    try {
      return Json.parse(Text.decode(bytes));
    } catch (IOException e) {
      throw Rejection.badRequest("The body is not Unicode text: " + e.getMessage());
    } catch (IllegalArgumentException e) {
      if (e.getCause() instanceof StreamConstraintsException tooMuch
          && tooMuch.getOriginalMessage().contains("nesting")) {
        throw new Rejection(HttpStatus.UNPROCESSABLE_CONTENT, "The body's nesting is too deep");
      }
      throw Rejection.badRequest(e.getMessage() + ". " + shape);
    }
  }
}
