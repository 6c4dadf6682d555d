package dev.babelbridge.spring;

import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.springframework.core.PriorityOrdered;
import org.springframework.web.servlet.View;
import org.springframework.web.servlet.ViewResolver;

/**
 * Resolves Inertia's pages ahead of content negotiation. That asks every resolver for each accepted
 * type, which costs more than writing a page's JSON.
 *
 * @param views null if the application has replaced that bean
 */
record KnownPageResolver(@Nullable PageViewResolver views)
    implements ViewResolver, PriorityOrdered {
  @Override
  public @Nullable View resolveViewName(String name, Locale locale) {
    return views == null ? null : views.page(name);
  }

  @Override
  public int getOrder() {
    return LOWEST_PRECEDENCE;
  }
}
