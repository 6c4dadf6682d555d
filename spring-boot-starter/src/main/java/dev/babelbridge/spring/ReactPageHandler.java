package dev.babelbridge.spring;

import dev.babelbridge.inertia.ReactPage;
import org.jspecify.annotations.Nullable;
import org.springframework.core.MethodParameter;
import org.springframework.web.context.request.NativeWebRequest;
import org.springframework.web.method.support.HandlerMethodReturnValueHandler;
import org.springframework.web.method.support.ModelAndViewContainer;

/** Takes a returned {@link ReactPage} record as both the view and its props. */
final class ReactPageHandler implements HandlerMethodReturnValueHandler {
  /** Spring gives the value's own class here, so a handler may be declared to return any type. */
  @Override
  public boolean supportsReturnType(MethodParameter type) {
    return type.getParameterType().isAnnotationPresent(ReactPage.class);
  }

  @Override
  public void handleReturnValue(
      @Nullable Object page,
      MethodParameter type,
      ModelAndViewContainer container,
      NativeWebRequest request) {
    if (page == null) {
      throw new IllegalStateException(type.getExecutable() + " returned null in place of a page");
    }
    container.setViewName(page.getClass().getAnnotation(ReactPage.class).value());
    container.addAttribute(PageContent.RECORD, page);
  }
}
