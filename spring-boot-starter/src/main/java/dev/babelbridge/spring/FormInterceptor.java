package dev.babelbridge.spring;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.util.stream.Stream;
import org.springframework.beans.BeanUtils;
import org.springframework.core.MethodParameter;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.servlet.HandlerInterceptor;
import org.springframework.web.util.WebUtils;

/** Tells a request of Inertia's which form objects its handler takes. */
final class FormInterceptor implements HandlerInterceptor {
  @Override
  public boolean preHandle(
      HttpServletRequest request, HttpServletResponse response, Object handler) {
    InertiaRequest form = WebUtils.getNativeRequest(request, InertiaRequest.class);
    if (form != null && !request.getMethod().equals("GET") && handler instanceof HandlerMethod it) {
      form.prepareFor(Stream.of(it.getMethodParameters()).filter(FormInterceptor::isForm).toList());
    }
    return true;
  }

  private static boolean isForm(MethodParameter parameter) {
    Class<?> type = parameter.nestedIfOptional().getNestedParameterType();
    return !type.isInterface()
        && !BeanUtils.isSimpleProperty(type)
        && !parameter.hasParameterAnnotation(RequestBody.class)
        && !parameter.hasParameterAnnotation(RequestParam.class);
  }
}
