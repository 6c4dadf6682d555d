package dev.babelbridge.spring;

import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.springframework.core.Ordered;
import org.springframework.util.PatternMatchUtils;
import org.springframework.web.servlet.View;
import org.springframework.web.servlet.ViewResolver;

/** Gives the app every view that is no one else's. */
final class PageViewResolver implements ViewResolver, Ordered {
  private final String[] patterns;
  private final OtherViews others;
  private final Function<String, View> views;

  PageViewResolver(List<String> patterns, OtherViews others, Function<String, View> views) {
    this.patterns = patterns.toArray(String[]::new);
    this.others = others;
    this.views = views;
  }

  @Override
  public @Nullable View resolveViewName(String name, Locale locale) {
    boolean ours = PatternMatchUtils.simpleMatch(patterns, name) && !others.contains(name);
    return ours ? views.apply(name) : null;
  }

  /** Before Boot's template engines, which are at most 10 from the end. */
  @Override
  public int getOrder() {
    return LOWEST_PRECEDENCE - 20;
  }
}
