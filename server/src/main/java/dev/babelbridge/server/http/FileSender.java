package dev.babelbridge.server.http;

import java.io.IOException;
import org.eclipse.jetty.http.HttpHeader;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.util.Callback;

/** Answers a request with a file that its handler has found. */
public final class FileSender {
  private FileSender() {}

  /** Sends it with its ETag, or the range that is asked for, and blocks until that is done. */
  public static void send(
      TaggedBody file, String cacheControl, Request request, Response response, Callback callback) {
    Exchange http = new Exchange(request, response);
    try {
      try {
        http.setHeader("X-Content-Type-Options", "nosniff").send(file, cacheControl);
      } catch (HttpError e) {
        response.getHeaders().remove(HttpHeader.CONTENT_ENCODING);
        http.send(e);
      }
    } catch (IOException e) {
      http.abort(e);
    }
    http.complete(callback);
  }

  /** Sends a file that is compressed already, as the encoding of another. */
  public static void sendGzipped(
      TaggedBody file, String cacheControl, Request request, Response response, Callback callback) {
    response.getHeaders().put(HttpHeader.CONTENT_ENCODING, "gzip");
    send(file, cacheControl, request, response, callback);
  }
}
