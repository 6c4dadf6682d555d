package dev.babelbridge.spring;

import dev.babelbridge.ssr.Renderer;
import jakarta.servlet.http.HttpServletRequest;
import org.jspecify.annotations.Nullable;
import org.springframework.web.servlet.handler.AbstractHandlerMapping;
import org.springframework.web.util.UrlPathHelper;

/** Maps the URLs of the bundle's public files, and no other. */
final class PublicFileMapping extends AbstractHandlerMapping {
  private final Renderer renderer;

  PublicFileMapping(Renderer renderer) {
    this.renderer = renderer;
    // Before the controllers, since an app with a router often has one for every path.
    setOrder(-10);
  }

  @Override
  protected @Nullable Object getHandlerInternal(HttpServletRequest request) {
    if (!request.getMethod().equals("GET") && !request.getMethod().equals("HEAD")) {
      return null;
    }
    String path = UrlPathHelper.defaultInstance.getPathWithinApplication(request);
    return renderer.publicFile(path).map(PublicFileHandler::new).orElse(null);
  }
}
