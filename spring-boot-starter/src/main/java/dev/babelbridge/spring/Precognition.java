package dev.babelbridge.spring;

import dev.babelbridge.inertia.Protocol;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.context.ApplicationContext;
import org.springframework.core.Ordered;
import org.springframework.util.function.SingletonSupplier;
import org.springframework.validation.Errors;
import org.springframework.web.context.request.RequestContextHolder;
import org.springframework.web.context.request.ServletRequestAttributes;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.servlet.HandlerAdapter;
import org.springframework.web.servlet.ModelAndView;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerAdapter;
import org.springframework.web.servlet.mvc.method.annotation.ServletInvocableHandlerMethod;
import org.springframework.web.util.WebUtils;

/**
 * Answers a request that only asks whether a form is valid. The handler's arguments are bound and
 * validated as for a real request, and the handler is never called.
 */
final class Precognition implements HandlerAdapter, Ordered {
  private final SingletonSupplier<RequestMappingHandlerAdapter> rehearsal;

  Precognition(ApplicationContext context) {
    this.rehearsal = SingletonSupplier.of(() -> withoutCalls(context));
  }

  @Override
  public boolean supports(Object handler) {
    if (!(RequestContextHolder.getRequestAttributes()
        instanceof ServletRequestAttributes current)) {
      return false;
    }
    HttpServletRequest request = current.getRequest();
    return Protocol.isPrecognition(new ServletVisit(request))
        && request.getDispatcherType() != DispatcherType.ERROR
        && WebUtils.getNativeRequest(request, InertiaRequest.class) != null;
  }

  @Override
  public @Nullable ModelAndView handle(
      HttpServletRequest request, HttpServletResponse response, Object handler) throws Exception {
    // The client checks for this header on every answer, also on an error.
    response.setHeader("Precognition", "true");
    if (!(handler instanceof HandlerMethod)) {
      throw InertiaRequest.refusal(400, "Only a controller's method can be asked to validate");
    }
    try {
      rehearsal.obtain().handle(request, response, handler);
    } catch (Validated done) {
      ServletVisit visit = new ServletVisit(request);
      FormErrors errors = new FormErrors(request, visit.locale()).addAll(done.results);
      Answers.send(Protocol.precognition(visit, errors.byField()), response);
    }
    return null;
  }

  /** Spring 6 declares this, and Spring 7 does not. */
  @Override
  @SuppressWarnings("deprecation")
  public long getLastModified(HttpServletRequest request, Object handler) {
    return -1;
  }

  @Override
  public int getOrder() {
    return HIGHEST_PRECEDENCE;
  }

  private static RequestMappingHandlerAdapter withoutCalls(ApplicationContext context) {
    RequestMappingHandlerAdapter real =
        context.getBean("requestMappingHandlerAdapter", RequestMappingHandlerAdapter.class);
    RequestMappingHandlerAdapter copy =
        new RequestMappingHandlerAdapter() {
          @Override
          protected ServletInvocableHandlerMethod createInvocableHandlerMethod(HandlerMethod it) {
            return new ServletInvocableHandlerMethod(it) {
              @Override
              protected Object doInvoke(Object... arguments) {
                throw new Validated(arguments);
              }
            };
          }
        };
    copy.setArgumentResolvers(real.getArgumentResolvers());
    copy.setInitBinderArgumentResolvers(real.getInitBinderArgumentResolvers());
    copy.setWebBindingInitializer(real.getWebBindingInitializer());
    copy.setMessageConverters(real.getMessageConverters());
    copy.setBeanFactory(context.getAutowireCapableBeanFactory());
    copy.setApplicationContext(context);
    copy.afterPropertiesSet();
    return copy;
  }

  /** Thrown where the handler would be called. */
  private static final class Validated extends RuntimeException {
    final List<Errors> results;

    Validated(Object[] arguments) {
      super(null, null, false, false);
      this.results =
          Stream.of(arguments).filter(Errors.class::isInstance).map(Errors.class::cast).toList();
    }
  }
}
