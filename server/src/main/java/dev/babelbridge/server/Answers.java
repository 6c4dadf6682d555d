package dev.babelbridge.server;

import dev.babelbridge.TransformResult;
import dev.babelbridge.internal.files.Digest;
import io.javalin.http.Context;
import io.javalin.http.HandlerType;
import io.javalin.http.HttpStatus;
import java.io.IOException;
import java.util.Collections;
import java.util.List;

/** Writes responses, minding HEAD and conditional requests. */
final class Answers {
  static final String JSON = "application/json";
  static final String TEXT = "text/plain; charset=utf-8";
  static final String SCRIPT = "text/javascript; charset=utf-8";

  private Answers() {}

  static void send(Context http, String type, byte[] body) throws IOException {
    if (begin(http, type, body.length)) {
      http.res().getOutputStream().write(body);
    }
  }

  /** Sends a body that a cache may keep, but must ask about before each use. */
  static void sendTagged(Context http, String type, byte[] body) throws IOException {
    if (isWanted(http, etag(Digest.of(body).hex()), "no-cache", body.length)) {
      send(http, type, body);
    }
  }

  /** Describes the body, and says whether it is to be written. */
  static boolean begin(Context http, String type, long length) {
    http.contentType(type);
    http.res().setContentLengthLong(length);
    return !http.method().equals(HandlerType.HEAD);
  }

  static String etag(String hexDigest) {
    return '"' + hexDigest.substring(0, 32) + '"';
  }

  /** Sets the headers for caches, and answers 304 if the caller has this version. */
  static boolean isWanted(Context http, String etag, String cacheControl, long length)
      throws IOException {
    List<String> required = tags(http, "If-Match");
    if (!required.isEmpty() && !required.contains("*") && !required.contains(etag)) {
      throw new Rejection(HttpStatus.PRECONDITION_FAILED, "The file has another ETag now");
    }
    http.header("ETag", etag).header("Cache-Control", cacheControl);
    List<String> held = tags(http, "If-None-Match");
    if (!held.contains("*") && !held.contains(etag) && !held.contains("W/" + etag)) {
      return true;
    }
    // A cache takes a 304's headers over, so they must not describe its empty body.
    http.status(HttpStatus.NOT_MODIFIED).res().setContentType(null);
    http.res().setContentLengthLong(length);
    http.res().flushBuffer();
    return false;
  }

  static void noteCache(Context http, TransformResult result) {
    http.header("Babel-Cache", result.cached() ? "hit" : "miss");
  }

  private static List<String> tags(Context http, String header) {
    return Collections.list(http.req().getHeaders(header)).stream()
        .flatMap(line -> List.of(line.split(",")).stream())
        .map(String::strip)
        .toList();
  }
}
