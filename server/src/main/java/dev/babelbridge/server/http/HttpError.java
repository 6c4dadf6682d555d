package dev.babelbridge.server.http;

import dev.babelbridge.JsonText;
import java.util.LinkedHashMap;
import java.util.Map;
import org.eclipse.jetty.http.HttpStatus;
import org.jspecify.annotations.Nullable;

/** An answer other than the one asked for. Its text is fit for a caller who is not trusted. */
public final class HttpError extends RuntimeException {
  private final int status;
  private final transient Place place;

  /** Where a source is at fault. Lines count from 1 and columns from 0, as in Babel. */
  public record Place(
      @Nullable String file,
      @Nullable Integer line,
      @Nullable Integer column,
      @Nullable String frame) {
    public static Place of(@Nullable String file) {
      return new Place(file, null, null, null);
    }
  }

  public HttpError(int status, String message) {
    this(status, message, Place.of(null));
  }

  public HttpError(int status, String message, Place place) {
    super(message, null, false, false);
    this.status = status;
    this.place = place;
  }

  /** A failure that is about a whole file. */
  public static HttpError about(int status, String file, String reason) {
    return new HttpError(status, file + ": " + reason, Place.of(file));
  }

  public static HttpError badRequest(String message) {
    return new HttpError(HttpStatus.BAD_REQUEST_400, message);
  }

  public static HttpError forbidden(String message) {
    return new HttpError(HttpStatus.FORBIDDEN_403, message);
  }

  /** A caller's own text, quoted and cut to a length that suits a message. */
  public static String quote(String text) {
    return JsonText.write(text.length() > 100 ? text.substring(0, 100) + "..." : text);
  }

  public int status() {
    return status;
  }

  byte[] json() {
    Map<String, @Nullable Object> error = new LinkedHashMap<>();
    error.put("message", getMessage());
    error.put("file", place.file());
    error.put("line", place.line());
    error.put("column", place.column());
    error.put("frame", place.frame());
    return JsonText.bytes(Map.of("error", error));
  }
}
