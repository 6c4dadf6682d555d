package dev.babelbridge.spring;

import jakarta.servlet.RequestDispatcher;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.springframework.core.Ordered;
import org.springframework.util.PatternMatchUtils;
import org.springframework.web.context.request.RequestAttributes;
import org.springframework.web.context.request.RequestContextHolder;
import org.springframework.web.servlet.View;
import org.springframework.web.servlet.ViewResolver;

/** Gives the app every view that is no one else's. */
final class PageViewResolver implements ViewResolver, Ordered {
  private final String[] patterns;
  private final OtherViews others;
  private final InertiaView.Setup pages;
  private final Function<String, View> ownRender;
  private final Map<String, Boolean> owned = new ConcurrentHashMap<>();

  PageViewResolver(
      List<String> patterns,
      OtherViews others,
      InertiaView.Setup pages,
      Function<String, View> ownRender) {
    this.patterns = patterns.toArray(String[]::new);
    this.others = others;
    this.pages = pages;
    this.ownRender = ownRender;
  }

  @Override
  public @Nullable View resolveViewName(String name, Locale locale) {
    if (name.equals("error")) {
      return errorView();
    }
    if (!isOwn(name)) {
      return null;
    }
    return pages.inertia().pages().isEmpty()
        ? ownRender.apply(name)
        : new InertiaView(name, pages, null);
  }

  /** The view of a page that exists, unless the name is another's too. */
  @Nullable View page(String name) {
    return pages.inertia().pages().contains(name) && owned.computeIfAbsent(name, this::isOwn)
        ? new InertiaView(name, pages, null)
        : null;
  }

  private boolean isOwn(String name) {
    return PatternMatchUtils.simpleMatch(patterns, name) && !others.contains(name);
  }

  /** Boot asks for this view when no template or file has the status in its name. */
  private @Nullable View errorView() {
    RequestAttributes request = RequestContextHolder.getRequestAttributes();
    Object code =
        request == null
            ? null
            : request.getAttribute(
                RequestDispatcher.ERROR_STATUS_CODE, RequestAttributes.SCOPE_REQUEST);
    int status = code instanceof Integer known ? known : 500;
    return pages
        .inertia()
        .errorPage(status)
        .map(page -> new InertiaView(page, pages, status))
        .orElse(null);
  }

  /** Before Boot's template engines, which are at most 10 from the end. */
  @Override
  public int getOrder() {
    return LOWEST_PRECEDENCE - 20;
  }
}
