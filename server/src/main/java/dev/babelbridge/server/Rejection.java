package dev.babelbridge.server;

import dev.babelbridge.internal.json.Json;
import io.javalin.http.HttpStatus;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** An answer other than the one asked for. Its text is fit for a caller who is not trusted. */
final class Rejection extends RuntimeException {
  private final HttpStatus status;
  private final transient Place place;

  /** Where a source is at fault. Lines count from 1 and columns from 0, as in Babel. */
  record Place(
      @Nullable String file,
      @Nullable Integer line,
      @Nullable Integer column,
      @Nullable String frame) {
    static Place of(@Nullable String file) {
      return new Place(file, null, null, null);
    }
  }

  Rejection(HttpStatus status, String message) {
    this(status, message, Place.of(null));
  }

  Rejection(HttpStatus status, String message, Place place) {
    super(message, null, false, false);
    this.status = status;
    this.place = place;
  }

  /** A failure that is about a whole file. */
  static Rejection about(HttpStatus status, String file, String reason) {
    return new Rejection(status, file + ": " + reason, Place.of(file));
  }

  static Rejection badRequest(String message) {
    return new Rejection(HttpStatus.BAD_REQUEST, message);
  }

  static Rejection forbidden(String message) {
    return new Rejection(HttpStatus.FORBIDDEN, message);
  }

  /** A caller's own text, quoted and cut to a length that suits a message. */
  static String quote(String text) {
    return Json.write(text.length() > 100 ? text.substring(0, 100) + "..." : text);
  }

  HttpStatus status() {
    return status;
  }

  byte[] json() {
    Map<String, @Nullable Object> error = new LinkedHashMap<>();
    error.put("message", getMessage());
    error.put("file", place.file());
    error.put("line", place.line());
    error.put("column", place.column());
    error.put("frame", place.frame());
    return Json.bytes(Map.of("error", error));
  }
}
