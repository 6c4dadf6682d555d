package dev.babelbridge.ssr;

import dev.babelbridge.ssr.internal.runtime.HttpMessage;
import dev.babelbridge.ssr.internal.runtime.RenderJob;
import dev.babelbridge.ssr.internal.runtime.Urls;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;

/**
 * Answers the app's calls of {@code fetch} on the server: from the host's own services, or with an
 * HTTP client. The host decides what may be reached.
 */
@FunctionalInterface
public interface FetchHandler {
  /**
   * Answers one call. It runs on a thread of its own, may block, and is interrupted when the render
   * ends first. An exception is logged, and makes {@code fetch} reject with a {@code TypeError}. If
   * the app does not catch that, the exception is the cause of the {@link RenderException}.
   */
  Response fetch(Request request) throws Exception;

  /** What the app asked for. */
  final class Request {
    private final RenderJob.Request request;
    private final PageRequest page;

    Request(RenderJob.Request request, PageRequest page) {
      this.request = request;
      this.page = page;
    }

    /**
     * The URL. A relative one was resolved against the page's, so its host may be whatever the
     * visitor sent.
     */
    public URI uri() {
      return Urls.parse(request.url());
    }

    /** The HTTP method. */
    public String method() {
      return request.method();
    }

    /** The headers that the app set, by name in any letter case. */
    public Map<String, List<String>> headers() {
      return request.message().headers();
    }

    /** The body; empty if there is none. */
    public byte[] body() {
      return request.message().body().clone();
    }

    /**
     * The request for the page that made the call, with the visitor's cookies. A call that a module
     * makes, as it loads or from a timer of its own, belongs to no visitor: it gets a request for
     * {@code http://localhost/} with no headers.
     */
    public PageRequest page() {
      return page;
    }
  }

  /** What the app gets. */
  final class Response {
    private final RenderJob.Response response;

    /** A response with a status from 200 to 599. */
    public Response(int status, Map<String, List<String>> headers, byte[] body) {
      if (status < 200 || status > 599) {
        throw new IllegalArgumentException("The status must be from 200 to 599, not " + status);
      }
      this.response = new RenderJob.Response(status, new HttpMessage(headers, body.clone()));
    }

    /** A response of status 200 with some JSON text. */
    public static Response json(String json) {
      return new Response(
          200,
          Map.of("Content-Type", List.of("application/json")),
          json.getBytes(StandardCharsets.UTF_8));
    }

    RenderJob.Response forJob() {
      return response;
    }
  }
}
