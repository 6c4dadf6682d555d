package dev.babelbridge.spring;

import com.fasterxml.jackson.annotation.JsonView;
import dev.babelbridge.inertia.ReactPage;
import jakarta.servlet.http.HttpServletRequest;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.validation.Errors;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.servlet.HandlerMapping;
import org.springframework.web.servlet.support.RequestContextUtils;

/** Sorts what a controller left in the model into props, errors and settings. */
final class PageContent {
  /** The model attribute with the {@link ReactPage} record that the handler returned. */
  static final String RECORD = "dev.babelbridge.page";

  private final Map<String, ?> model;
  private final HttpServletRequest request;

  PageContent(Map<String, ?> model, HttpServletRequest request) {
    this.model = model;
    this.request = request;
  }

  /** The record, or else the model without what is Spring's or the starter's. */
  Object props() {
    Object record = model.get(RECORD);
    return record == null ? publicPart(model) : record;
  }

  /** Spring adds a form to the model by itself, and with it all that was typed. */
  Object propsWithoutForms() {
    if (model.containsKey(RECORD)) {
      return props();
    }
    Map<String, Object> props = publicPart(model);
    results().forEach(result -> props.remove(result.getObjectName()));
    return props;
  }

  Map<String, Object> flash() {
    Map<String, ?> flash = RequestContextUtils.getInputFlashMap(request);
    return flash == null ? Map.of() : publicPart(flash);
  }

  private static Map<String, Object> publicPart(Map<String, ?> attributes) {
    Map<String, Object> props = new LinkedHashMap<>();
    attributes.forEach(
        (name, value) -> {
          if (!name.startsWith("org.springframework.")
              && !name.startsWith("dev.babelbridge.")
              && !name.equals(JsonView.class.getName())
              && !(value instanceof Errors)) {
            props.put(name, value);
          }
        });
    return props;
  }

  /** Those of this request's forms, or else those of the form that was sent back here. */
  Map<String, List<String>> errors(Locale locale) {
    List<Errors> results = results();
    Map<String, List<String>> own =
        results.isEmpty() ? Map.of() : new FormErrors(request, locale).addAll(results).byField();
    return own.isEmpty() ? FormErrors.in(RequestContextUtils.getInputFlashMap(request)) : own;
  }

  private List<Errors> results() {
    return model.values().stream()
        .filter(Errors.class::isInstance)
        .map(Errors.class::cast)
        .toList();
  }

  @Nullable Class<?> jsonView() {
    if (model.get(JsonView.class.getName()) instanceof Class<?> view) {
      return view;
    }
    JsonView view =
        request.getAttribute(HandlerMapping.BEST_MATCHING_HANDLER_ATTRIBUTE)
                instanceof HandlerMethod handler
            ? handler.getMethodAnnotation(JsonView.class)
            : null;
    return view == null || view.value().length == 0 ? null : view.value()[0];
  }

  @Nullable String cacheKey() {
    Object key = model.get(PageModel.CACHE_KEY);
    return key == null ? null : key.toString();
  }

  boolean isOn(String setting) {
    return model.get(setting) instanceof Boolean on && on;
  }

  boolean allowsSsr() {
    Object record = model.get(RECORD);
    return model.containsKey(PageModel.SSR)
        ? isOn(PageModel.SSR)
        : record == null || record.getClass().getAnnotation(ReactPage.class).ssr();
  }
}
