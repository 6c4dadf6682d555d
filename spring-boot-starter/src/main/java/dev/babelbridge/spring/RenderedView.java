package dev.babelbridge.spring;

import dev.babelbridge.ssr.Page;
import dev.babelbridge.ssr.PageRequest;
import dev.babelbridge.ssr.RenderException;
import dev.babelbridge.ssr.Renderer;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;

/** Renders one view with the app's own {@code render}, and streams the page to the client. */
final class RenderedView extends PageView {
  /** The app's values join those of the controller and the filters. Other headers replace them. */
  private static final Set<String> ADDITIVE_HEADERS =
      Set.of("set-cookie", "vary", "link", "content-security-policy", "server-timing");

  private final String name;
  private final Renderer renderer;
  private final PageRequests requests;
  private final List<RenderListener> listeners;

  RenderedView(
      String name, Renderer renderer, PageRequests requests, List<RenderListener> listeners) {
    super(renderer);
    this.name = name;
    this.renderer = renderer;
    this.requests = requests;
    this.listeners = listeners;
  }

  @Override
  void render(PageContent content, ServletVisit visit, HttpServletResponse response)
      throws IOException {
    long start = System.nanoTime();
    String outcome = "props";
    AtomicBoolean bodyTooLarge = new AtomicBoolean();
    try {
      PageRequest request = requests.of(name, content, visit, response, bodyTooLarge);
      outcome = "failed";
      try (Page page = renderer.render(request)) {
        if (bodyTooLarge.get()) {
          refuseBody(response);
        } else {
          outcome = send(page, response);
        }
      }
    } catch (RenderException e) {
      outcome = e.kind().name().toLowerCase(Locale.ROOT);
      if (bodyTooLarge.get() && !response.isCommitted()) {
        refuseBody(response);
      } else if (e.kind() == RenderException.Kind.BUSY) {
        response.setHeader("Retry-After", "1");
        response.sendError(e.status());
      } else {
        throw e;
      }
    } finally {
      Duration time = Duration.ofNanos(System.nanoTime() - start);
      for (RenderListener listener : listeners) {
        listener.rendered(name, outcome, time);
      }
    }
  }

  private static void refuseBody(HttpServletResponse response) throws IOException {
    response.sendError(
        HttpServletResponse.SC_REQUEST_ENTITY_TOO_LARGE,
        "The request's body is over babel-bridge.max-body-size");
  }

  private static String send(Page page, HttpServletResponse response) {
    // 200 is also what an app gives when it says nothing, so the controller's status stands.
    if (page.status() != HttpServletResponse.SC_OK) {
      response.setStatus(page.status());
    }
    page.headers().forEach((header, values) -> copy(header, values, response));
    page.length().ifPresent(response::setContentLengthLong);
    try {
      page.writeTo(response.getOutputStream());
      return page.cached() ? "cached" : "success";
    } catch (IOException clientIsGone) {
      return "disconnected";
    }
  }

  private static void copy(String header, List<String> values, HttpServletResponse response) {
    boolean replace = !ADDITIVE_HEADERS.contains(header.toLowerCase(Locale.ROOT));
    for (String value : values) {
      if (replace) {
        response.setHeader(header, value);
      } else {
        response.addHeader(header, value);
      }
      replace = false;
    }
  }
}
