package dev.babelbridge.server.http;

import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.eclipse.jetty.http.ByteRange;
import org.eclipse.jetty.http.HttpFields;
import org.eclipse.jetty.http.HttpHeader;
import org.eclipse.jetty.http.HttpStatus;
import org.eclipse.jetty.http.HttpURI;
import org.eclipse.jetty.http.content.HttpContent;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.ResourceService;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.util.Blocker;
import org.eclipse.jetty.util.Callback;

/**
 * Has Jetty answer conditional requests and ranges.
 *
 * <p>Jetty is shown only the headers that it is to act on. Dates are left out, since the ETag alone
 * tells versions apart. A list of ranges gets the whole body, since Jetty would read its parts past
 * {@link TaggedBody.Bytes}. So does a range whose {@code If-Range} is stale, which Jetty ignores.
 */
final class ConditionalSender extends ResourceService {
  private static final ConditionalSender JETTY = new ConditionalSender();
  private static final Pattern ONE_RANGE = Pattern.compile("(?i)bytes=\\s*(\\d+-\\d*|-\\d+)\\s*");
  private static final Pattern BEYOND_LONG = Pattern.compile("[1-9]\\d{18,}");
  private static final Pattern TAG = Pattern.compile("(W/)?(\"[\\w-]+\")|^\\*$");
  private static final HttpURI NO_PATH = HttpURI.from("/");

  private ConditionalSender() {
    setEtags(true);
  }

  static void send(Request request, Response response, TaggedBody body) throws IOException {
    HttpFields.Mutable shown = HttpFields.build();
    copyTags(request, HttpHeader.IF_MATCH, body, shown);
    copyTags(request, HttpHeader.IF_NONE_MATCH, body, shown);
    if (body.ranges()) {
      response.getHeaders().put(HttpHeader.ACCEPT_RANGES, "bytes");
      range(request, body).ifPresent(range -> shown.put(HttpHeader.RANGE, range));
    }
    Request filtered =
        new Request.Wrapper(request) {
          @Override
          public HttpFields getHeaders() {
            return shown;
          }

          @Override
          public HttpURI getHttpURI() {
            return NO_PATH;
          }
        };
    try (Blocker.Callback done = Blocker.callback()) {
      JETTY.doGet(filtered, response, done, new JettyContent(body));
      done.block();
    }
  }

  /**
   * Malformed tags match nothing, and that of the compressed body stands for the plain one. A proxy
   * that compresses makes a tag weak, which still counts for {@code If-None-Match}.
   */
  private static void copyTags(
      Request request, HttpHeader header, TaggedBody body, HttpFields.Mutable to) {
    if (!request.getHeaders().contains(header)) {
      return;
    }
    StringJoiner tags = new StringJoiner(",").setEmptyValue("\"\"");
    Matcher tag = TAG.matcher(String.join(",", request.getHeaders().getValuesList(header)));
    while (tag.find()) {
      if (tag.group(2) == null) {
        tags.add(body.etag());
      } else if (tag.group(1) == null || header == HttpHeader.IF_NONE_MATCH) {
        tags.add(tag.group(2).replace(Gzip.TAG_SUFFIX, ""));
      }
    }
    to.put(header, tags.toString());
  }

  private static Optional<String> range(Request request, TaggedBody body) {
    String version = request.getHeaders().get(HttpHeader.IF_RANGE);
    Matcher range =
        ONE_RANGE.matcher(Objects.toString(request.getHeaders().get(HttpHeader.RANGE), ""));
    if (!request.getMethod().equals("GET")
        || !range.matches()
        || (version != null && !version.equals(body.etag()))) {
      return Optional.empty();
    }
    return Optional.of(
        "bytes=" + BEYOND_LONG.matcher(range.group(1)).replaceAll(String.valueOf(body.size())));
  }

  /** Also refuses an empty range, since Jetty's own 416 does not say how large the file is. */
  @Override
  protected boolean handleConditionalHeaders(
      Request request, Response response, HttpContent content, Callback callback)
      throws IOException {
    if (super.handleConditionalHeaders(request, response, content, callback)) {
      return true;
    }
    long size = content.getContentLengthValue();
    List<String> range = request.getHeaders().getValuesList(HttpHeader.RANGE);
    if (range.isEmpty()
        || ByteRange.parse(range, size).stream().anyMatch(part -> part.getLength() > 0)) {
      return false;
    }
    response
        .getHeaders()
        .put(HttpHeader.CONTENT_RANGE, ByteRange.toNonSatisfiableHeaderValue(size));
    callback.failed(
        new HttpError(HttpStatus.RANGE_NOT_SATISFIABLE_416, "The file has " + size + " bytes"));
    return true;
  }

  /** Jetty's 304 and 412 come here. A refusal is thrown from {@link #send}, to be sent as JSON. */
  @Override
  protected void writeHttpError(Request request, Response response, Callback callback, int status) {
    if (status == HttpStatus.NOT_MODIFIED_304) {
      response.setStatus(status);
      response.write(true, null, callback);
    } else {
      callback.failed(new HttpError(status, "The file has another ETag now"));
    }
  }

  /** A cache takes a 304's headers over, so they must not describe its empty body. */
  @Override
  protected void putNotModifiedHeaders(Response response, HttpContent content) {
    String compressed = content.getETagValue().replaceFirst("\"$", Gzip.TAG_SUFFIX + '"');
    List<String> held = response.getRequest().getHeaders().getValuesList(HttpHeader.IF_NONE_MATCH);
    if (held.stream().anyMatch(tags -> tags.contains(compressed))) {
      response.getHeaders().put(HttpHeader.ETAG, compressed);
    }
    response.getHeaders().put(content.getContentLength());
  }

  /** {@link #send} has set {@code Accept-Ranges} where it applies. */
  @Override
  protected void putHeaders(Response response) {}
}
