package dev.babelbridge.spring;

import org.springframework.boot.autoconfigure.template.TemplateAvailabilityProviders;
import org.springframework.context.ApplicationContext;
import org.springframework.http.MediaTypeFactory;
import org.springframework.web.servlet.View;
import org.springframework.web.servlet.view.UrlBasedViewResolver;

/**
 * Tells the view names that are not the app's. Thymeleaf and the servlet container claim every name
 * without looking, so the app has to be asked before them, and has to know what is theirs.
 */
final class OtherViews {
  private final ApplicationContext context;
  private final TemplateAvailabilityProviders templates;

  OtherViews(ApplicationContext context) {
    this.context = context;
    this.templates = new TemplateAvailabilityProviders(context);
  }

  boolean contains(String name) {
    return name.startsWith(UrlBasedViewResolver.REDIRECT_URL_PREFIX)
        || name.startsWith(UrlBasedViewResolver.FORWARD_URL_PREFIX)
        || name.equals("error")
        || isFragment(name)
        || isFileName(name)
        || (context.containsBean(name) && context.isTypeMatch(name, View.class))
        || templates.getProvider(name, context) != null;
  }

  private static boolean isFragment(String name) {
    return name.contains("::");
  }

  /** Content negotiation, too, asks for each view again with an extension. */
  private static boolean isFileName(String name) {
    return name.endsWith(".jsp") || MediaTypeFactory.getMediaType(name).isPresent();
  }
}
