package dev.babelbridge.spring;

import dev.babelbridge.ssr.Renderer;
import jakarta.servlet.http.HttpServletRequest;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.SmartInitializingSingleton;
import org.springframework.web.cors.CorsConfiguration;
import org.springframework.web.cors.CorsUtils;
import org.springframework.web.servlet.config.annotation.CorsRegistry;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;
import org.springframework.web.servlet.handler.AbstractHandlerMapping;
import org.springframework.web.util.UrlPathHelper;

/** Maps the URLs of the bundle's public files, and no other. */
final class PublicFileMapping extends AbstractHandlerMapping implements SmartInitializingSingleton {
  private final Renderer renderer;

  PublicFileMapping(Renderer renderer) {
    this.renderer = renderer;
    // Before the controllers, since an app with a router often has one for every path.
    setOrder(-10);
  }

  /** Spring gives the application's CORS settings only to the mappings that it makes itself. */
  @Override
  public void afterSingletonsInstantiated() {
    CorsSettings cors = new CorsSettings();
    obtainApplicationContext()
        .getBeanProvider(WebMvcConfigurer.class)
        .orderedStream()
        .forEach(configurer -> configurer.addCorsMappings(cors));
    setCorsConfigurations(cors.byPath());
  }

  @Override
  protected @Nullable Object getHandlerInternal(HttpServletRequest request) {
    boolean reads = request.getMethod().equals("GET") || request.getMethod().equals("HEAD");
    if (!reads && !CorsUtils.isPreFlightRequest(request)) {
      return null;
    }
    String path = UrlPathHelper.defaultInstance.getPathWithinApplication(request);
    return renderer.publicFile(path).map(file -> new PublicFileHandler(file, request)).orElse(null);
  }

  private static final class CorsSettings extends CorsRegistry {
    Map<String, CorsConfiguration> byPath() {
      return getCorsConfigurations();
    }
  }
}
