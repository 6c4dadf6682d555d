package dev.babelbridge.spring;

import dev.babelbridge.inertia.Protocol;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.InvalidPropertyException;
import org.springframework.core.Ordered;
import org.springframework.validation.BindException;
import org.springframework.web.method.annotation.HandlerMethodValidationException;
import org.springframework.web.servlet.HandlerExceptionResolver;
import org.springframework.web.servlet.ModelAndView;
import org.springframework.web.util.WebUtils;

/**
 * Brings the errors to the page where a handler takes no {@code BindingResult}, and Spring throws.
 * It comes before the application's own exception handlers, whose JSON the client could not use.
 */
final class FormExceptions implements HandlerExceptionResolver, Ordered {
  @Override
  public @Nullable ModelAndView resolveException(
      HttpServletRequest request,
      HttpServletResponse response,
      @Nullable Object handler,
      Exception exception) {
    if (WebUtils.getNativeRequest(request, InertiaRequest.class) == null) {
      return null;
    }
    ServletVisit visit = new ServletVisit(request);
    Map<String, List<String>> errors = errorsIn(exception, visit);
    try {
      if (errors != null && Protocol.isPrecognition(visit)) {
        Answers.send(Protocol.precognition(visit, errors), response);
      } else if (exception instanceof InvalidPropertyException) {
        response.sendError(HttpServletResponse.SC_BAD_REQUEST, "A field does not fit the form");
      } else if (errors == null
          || !Protocol.isInertia(visit)
          || visit.reads()
          || !FormErrors.sendBack(errors, visit, response)) {
        return null;
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return new ModelAndView();
  }

  private static @Nullable Map<String, List<String>> errorsIn(
      Exception exception, ServletVisit visit) {
    FormErrors errors = new FormErrors(visit.request(), visit.locale());
    if (exception instanceof BindException form) {
      return errors.addAll(List.of(form)).byField();
    }
    return exception instanceof HandlerMethodValidationException method
            && !method.isForReturnValue()
        ? errors.addAll(method).byField()
        : null;
  }

  @Override
  public int getOrder() {
    return HIGHEST_PRECEDENCE + 10;
  }
}
