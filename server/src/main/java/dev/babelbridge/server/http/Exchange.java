package dev.babelbridge.server.http;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.Objects;
import org.eclipse.jetty.http.HttpHeader;
import org.eclipse.jetty.http.HttpStatus;
import org.eclipse.jetty.io.Content;
import org.eclipse.jetty.io.EofException;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.util.Callback;
import org.jspecify.annotations.Nullable;

/** One request and its response. Each method blocks until its reading or writing is done. */
public final class Exchange {
  public static final String JSON = "application/json";
  public static final String TEXT = "text/plain;charset=utf-8";
  public static final String SCRIPT = "text/javascript; charset=utf-8";

  /** How much of a refused body is read and dropped. */
  private static final long LONGEST_DRAIN = 64L << 20;

  private final Request request;
  private final Response response;
  private @Nullable InputStream body;
  private @Nullable IOException aborted;

  Exchange(Request request, Response response) {
    this.request = request;
    this.response = response;
  }

  public String method() {
    return request.getMethod();
  }

  /** The path as it was sent: not decoded, and with its dot segments. */
  public String rawPath() {
    return Objects.requireNonNullElse(request.getHttpURI().getPath(), "");
  }

  public @Nullable String header(String name) {
    return request.getHeaders().get(name);
  }

  /** The length that the request declares for its body, or -1. */
  public long bodyLength() {
    return request.getLength();
  }

  public InputStream body() {
    if (body == null) {
      body = Content.Source.asInputStream(request);
    }
    return body;
  }

  public Exchange setHeader(String name, String value) {
    response.getHeaders().put(name, value);
    return this;
  }

  /** The response's status so far. */
  public int status() {
    return response.getStatus() == 0 ? HttpStatus.OK_200 : response.getStatus();
  }

  /** Sends a body that has no ETag. */
  public void send(String type, byte[] content) throws IOException {
    response
        .getHeaders()
        .put(HttpHeader.CONTENT_TYPE, type)
        .put(HttpHeader.CONTENT_LENGTH, content.length);
    Content.Sink.write(response, true, ByteBuffer.wrap(content));
  }

  /** Sends a body, or the part of it that is asked for, or 304 if the caller has it already. */
  public void send(TaggedBody content, String cacheControl) throws IOException {
    setHeader("Cache-Control", cacheControl);
    ConditionalSender.send(request, response, content);
  }

  /** Sends an error as JSON. */
  public void send(HttpError error) throws IOException {
    int status = error.status();
    response.setStatus(status);
    response.getHeaders().remove(HttpHeader.ETAG);
    setHeader("Cache-Control", "no-store");
    if (status == HttpStatus.TOO_MANY_REQUESTS_429
        || status == HttpStatus.SERVICE_UNAVAILABLE_503) {
      setHeader("Retry-After", "1");
    }
    send(JSON, error.json());
    drain();
  }

  /**
   * Many clients read no answer until they have sent the whole body, and would see only a reset if
   * the connection were closed under them.
   */
  private void drain() throws IOException {
    if (header("Expect") != null) {
      return;
    }
    for (long left = LONGEST_DRAIN; left > 0 && body().read() >= 0; ) {
      left -= 1 + body().skip(left);
    }
  }

  /** Cuts the connection, so that a part of a body cannot pass for all of it. */
  public void abort(IOException cause) {
    request.getConnectionMetaData().getConnection().getEndPoint().close(cause);
    aborted = cause;
  }

  /** Tells Jetty that nothing more will be read or written. */
  void complete(Callback callback) {
    if (aborted == null) {
      callback.succeeded();
    } else {
      callback.failed(new EofException(aborted));
    }
  }
}
