package dev.babelbridge.spring;

import dev.babelbridge.ssr.Page;
import dev.babelbridge.ssr.PageRequest;
import dev.babelbridge.ssr.RenderException;
import dev.babelbridge.ssr.Renderer;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.http.MediaType;
import org.springframework.web.servlet.View;

/** Renders one view with the app, and streams the page to the client. */
final class PageView implements View {
  /** The app's values join those of the controller and the filters. Other headers replace them. */
  private static final Set<String> ADDITIVE_HEADERS =
      Set.of("set-cookie", "vary", "link", "content-security-policy", "server-timing");

  private final String name;
  private final Renderer renderer;
  private final PageRequests requests;
  private final List<RenderListener> listeners;

  PageView(String name, Renderer renderer, PageRequests requests, List<RenderListener> listeners) {
    this.name = name;
    this.renderer = renderer;
    this.requests = requests;
    this.listeners = listeners;
  }

  /** The app sees the {@code Accept} header, and chooses for itself. */
  @Override
  public String getContentType() {
    return MediaType.ALL_VALUE;
  }

  @Override
  public void render(
      @Nullable Map<String, ?> model, HttpServletRequest request, HttpServletResponse response)
      throws IOException, ServletException {
    try {
      render(requests.of(name, model, request), response);
    } catch (RequestBodies.TooLarge e) {
      response.sendError(HttpServletResponse.SC_REQUEST_ENTITY_TOO_LARGE, e.getMessage());
    }
  }

  private void render(PageRequest request, HttpServletResponse response) throws IOException {
    long start = System.nanoTime();
    String outcome = "failed";
    try (Page page = renderer.render(request)) {
      outcome = send(page, response);
    } catch (RenderException e) {
      outcome = e.kind().name().toLowerCase(Locale.ROOT);
      if (e.kind() != RenderException.Kind.BUSY) {
        throw e;
      }
      response.setHeader("Retry-After", "1");
      response.sendError(HttpServletResponse.SC_SERVICE_UNAVAILABLE);
    } finally {
      Duration time = Duration.ofNanos(System.nanoTime() - start);
      for (RenderListener listener : listeners) {
        listener.rendered(name, outcome, time);
      }
    }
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
