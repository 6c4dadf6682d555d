package dev.babelbridge.spring;

import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.springframework.boot.autoconfigure.template.TemplateAvailabilityProviders;
import org.springframework.boot.autoconfigure.web.WebProperties;
import org.springframework.context.ApplicationContext;
import org.springframework.http.MediaTypeFactory;
import org.springframework.web.servlet.View;
import org.springframework.web.servlet.view.UrlBasedViewResolver;

/**
 * Tells the view names that are not the app's. Thymeleaf and the servlet container claim every name
 * without looking, so the app has to be asked before them, and has to know what is theirs.
 */
final class OtherViews {
  private static final Pattern PAGE_FILE = Pattern.compile("(?i)\\.(x?html?|jspx?)");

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

  /**
   * Many words are some format's extension, as in {@code products.list}, so that alone says little.
   * Content negotiation, too, asks for each view again with an extension.
   */
  private boolean isFileName(String name) {
    int dot = name.lastIndexOf('.');
    if (dot < 0 || PAGE_FILE.matcher(name).region(dot, name.length()).matches()) {
      return dot >= 0;
    }
    return MediaTypeFactory.getMediaType(name).isPresent()
        && (name.startsWith("/") || contains(name.substring(0, dot)) || isStaticFile(name));
  }

  private boolean isStaticFile(String name) {
    return Stream.of(new WebProperties.Resources().getStaticLocations())
        .anyMatch(folder -> context.getResource(folder + name).exists());
  }
}
