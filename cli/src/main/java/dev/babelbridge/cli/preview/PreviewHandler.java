package dev.babelbridge.cli.preview;

import dev.babelbridge.server.http.FileSender;
import dev.babelbridge.server.http.HttpError;
import dev.babelbridge.server.http.TaggedBody;
import dev.babelbridge.server.http.UrlPaths;
import dev.babelbridge.ssr.DevResponse;
import dev.babelbridge.ssr.Page;
import dev.babelbridge.ssr.PageRequest;
import dev.babelbridge.ssr.PublicFile;
import dev.babelbridge.ssr.RenderException;
import dev.babelbridge.ssr.Renderer;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.eclipse.jetty.http.HttpField;
import org.eclipse.jetty.http.HttpFields;
import org.eclipse.jetty.http.HttpHeader;
import org.eclipse.jetty.http.HttpStatus;
import org.eclipse.jetty.io.Content;
import org.eclipse.jetty.io.EofException;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.util.Callback;

/** Serves a bundle's public files, and gives every other request to the app's {@code render}. */
public final class PreviewHandler implements Request.Handler {
  private static final int MAX_BODY_BYTES = 16 << 20;

  private final Renderer renderer;
  private final PrintStream log;

  /** Serves a renderer's pages, and prints why any of them fails. */
  public PreviewHandler(Renderer renderer, PrintStream log) {
    this.renderer = renderer;
    this.log = log;
  }

  @Override
  public boolean handle(Request request, Response response, Callback callback) {
    // A build or a render may take longer than Jetty lets a connection be silent.
    request.addIdleTimeoutListener(timeout -> false);
    Optional<String> path = filePath(request);
    Optional<DevResponse> dev =
        path.flatMap(own -> renderer.devResponse(own, request.getHeaders()::get));
    Optional<PublicFile> file =
        dev.isPresent() ? Optional.empty() : path.flatMap(renderer::publicFile);
    try {
      if (file.isPresent()) {
        send(file.get(), request, response, callback);
        return true;
      }
      if (dev.isPresent()) {
        send(dev.get(), response);
      } else if (path.filter(renderer::isAssetPath).isPresent()) {
        refuse(response, HttpStatus.NOT_FOUND_404);
      } else {
        render(request, response);
      }
      callback.succeeded();
    } catch (IOException e) {
      // The connection is cut, so that a part of a page cannot pass for all of it.
      request.getConnectionMetaData().getConnection().getEndPoint().close(e);
      callback.failed(new EofException(e));
    }
    return true;
  }

  /** The public file's path that a request may stand for. */
  private Optional<String> filePath(Request request) {
    String path = request.getHttpURI().getPath();
    if (path == null || !List.of("GET", "HEAD").contains(request.getMethod())) {
      return Optional.empty();
    }
    String base = renderer.baseUrl();
    try {
      return Optional.of(
          UrlPaths.decode(path.startsWith(base) ? path.substring(base.length() - 1) : path));
    } catch (HttpError namesNoFile) {
      return Optional.empty();
    }
  }

  /** A range counts the bytes of the plain file. The listener has set {@code Vary}. */
  private static void send(PublicFile file, Request request, Response response, Callback callback)
      throws IOException {
    HttpFields asked = request.getHeaders();
    boolean takesGzip =
        !asked.contains(HttpHeader.RANGE)
            && asked.getQualityCSV(HttpHeader.ACCEPT_ENCODING).stream()
                .anyMatch("gzip"::equalsIgnoreCase);
    Optional<PublicFile> copy = takesGzip ? file.gzipped() : Optional.empty();
    if (copy.isPresent()) {
      FileSender.sendGzipped(body(copy.get()), file.cacheControl(), request, response, callback);
    } else {
      FileSender.send(body(file), file.cacheControl(), request, response, callback);
    }
  }

  private static void send(DevResponse dev, Response response) throws IOException {
    response.setStatus(dev.status());
    dev.headers().forEach(response.getHeaders()::put);
    try (OutputStream out = Content.Sink.asOutputStream(response)) {
      dev.writeTo(out);
    }
  }

  private static TaggedBody body(PublicFile file) throws IOException {
    TaggedBody.Bytes bytes;
    if (file.path().isPresent()) {
      bytes = TaggedBody.Bytes.of(file.path().get(), () -> true);
    } else {
      try (InputStream in = file.open()) {
        bytes = TaggedBody.Bytes.of(in.readAllBytes());
      }
    }
    // Jetty would take a dash for the start of its own suffix.
    String tag = file.etag().replace("\"", "").replace('-', 'x');
    return new TaggedBody(file.contentType(), tag, file.size(), true, bytes);
  }

  private void render(Request request, Response response) throws IOException {
    byte[] body =
        request.getLength() > MAX_BODY_BYTES
            ? null
            : Content.Source.asInputStream(request).readNBytes(MAX_BODY_BYTES + 1);
    if (body == null || body.length > MAX_BODY_BYTES) {
      refuse(response, HttpStatus.PAYLOAD_TOO_LARGE_413);
      return;
    }
    PageRequest asked;
    try {
      asked = pageRequest(request, body);
    } catch (IllegalArgumentException e) {
      refuse(response, HttpStatus.BAD_REQUEST_400);
      return;
    }
    try (ClientWatch watch = ClientWatch.start(request);
        Page page = renderer.render(asked)) {
      send(page, response);
    } catch (RenderException e) {
      if (e.kind() == RenderException.Kind.CANCELLED) {
        throw new IOException(e);
      }
      log.println(asked.method() + " " + asked.uri().getRawPath() + " failed: " + e.getMessage());
      if (response.isCommitted()) {
        throw new IOException(e);
      }
      response.reset();
      refuse(response, e.status());
    }
  }

  private static PageRequest pageRequest(Request request, byte[] body) {
    String target = Objects.requireNonNullElse(request.getHttpURI().getPathQuery(), "/");
    String origin = "http://" + request.getHttpURI().getAuthority();
    PageRequest.Builder builder =
        PageRequest.builder(origin + (target.startsWith("/") ? target : "/" + target));
    for (HttpField header : request.getHeaders()) {
      builder.header(header.getName(), header.getValue());
    }
    return builder.method(request.getMethod()).body(body).build();
  }

  private static void send(Page page, Response response) throws IOException {
    response.setStatus(page.status());
    page.headers()
        .forEach(
            (name, values) -> {
              if (HttpHeader.DATE.is(name)) {
                response.getHeaders().put(name, values.get(0));
              } else {
                values.forEach(value -> response.getHeaders().add(name, value));
              }
            });
    if (!HttpStatus.hasNoBody(page.status())) {
      page.length().ifPresent(size -> response.getHeaders().put(HttpHeader.CONTENT_LENGTH, size));
    }
    // Not closed on a failure, which would end the body as if it were whole.
    OutputStream out = Content.Sink.asOutputStream(response);
    page.writeTo(out);
    out.close();
  }

  private static void refuse(Response response, int status) throws IOException {
    response.setStatus(status);
    response.getHeaders().put(HttpHeader.CONTENT_TYPE, "text/plain; charset=utf-8");
    response.getHeaders().put(HttpHeader.CACHE_CONTROL, "no-store");
    if (status == HttpStatus.SERVICE_UNAVAILABLE_503) {
      response.getHeaders().put(HttpHeader.RETRY_AFTER, "1");
    }
    Content.Sink.write(
        response, true, StandardCharsets.UTF_8.encode(HttpStatus.getMessage(status) + "\n"));
  }
}
