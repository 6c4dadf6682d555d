package dev.babelbridge.spring;

import dev.babelbridge.ssr.Renderer;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.http.MediaType;
import org.springframework.web.ErrorResponseException;
import org.springframework.web.servlet.View;

/** A view of the app, whether that is an Inertia page or comes from an own {@code render}. */
abstract class PageView implements View {
  private final Renderer renderer;

  PageView(Renderer renderer) {
    this.renderer = renderer;
  }

  /** The page is chosen by its name, whatever the {@code Accept} header says. */
  @Override
  public final String getContentType() {
    return MediaType.ALL_VALUE;
  }

  @Override
  public final void render(
      @Nullable Map<String, ?> model, HttpServletRequest request, HttpServletResponse response)
      throws IOException {
    if (isForMissingAsset(request)) {
      response.sendError(HttpServletResponse.SC_NOT_FOUND);
      return;
    }
    try {
      render(
          new PageContent(model == null ? Map.of() : model, request),
          new ServletVisit(request),
          response);
    } catch (ErrorResponseException e) {
      // Spring's exception handlers do not see what a view throws, or a lazy prop in it.
      response.sendError(e.getStatusCode().value(), e.getBody().getDetail());
    }
  }

  /** A controller for every path also gets the URLs of an earlier bundle's files. */
  private boolean isForMissingAsset(HttpServletRequest request) {
    String path = request.getRequestURI();
    int start = Math.min(request.getContextPath().length(), path.length());
    return request.getDispatcherType() != DispatcherType.ERROR
        && renderer.isAssetPath(path.substring(start));
  }

  abstract void render(PageContent content, ServletVisit visit, HttpServletResponse response)
      throws IOException;
}
