package dev.babelbridge.spring;

import dev.babelbridge.inertia.Protocol;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.context.MessageSource;
import org.springframework.context.MessageSourceResolvable;
import org.springframework.context.support.DefaultMessageSourceResolvable;
import org.springframework.validation.Errors;
import org.springframework.validation.FieldError;
import org.springframework.validation.ObjectError;
import org.springframework.validation.method.MethodValidationResult;
import org.springframework.validation.method.ParameterErrors;
import org.springframework.validation.method.ParameterValidationResult;
import org.springframework.web.servlet.FlashMap;
import org.springframework.web.servlet.FlashMapManager;
import org.springframework.web.servlet.support.RequestContextUtils;
import org.springframework.web.servlet.support.SessionFlashMapManager;

/** A form's messages by field, under the names that Inertia's client uses. */
final class FormErrors {
  /** Where an error goes that is about no one field. */
  private static final String WHOLE_FORM = "form";

  private static final String FLASH = "dev.babelbridge.errors";
  private static final List<String> REQUIRED = List.of("NotNull", "NotBlank", "NotEmpty");

  /** A validator reports in any order. A page shows the first, which should be the plainest. */
  private static final Comparator<ObjectError> PLAINEST_FIRST =
      Comparator.comparing((ObjectError it) -> !isBindingFailure(it))
          .thenComparing(it -> !REQUIRED.contains(String.valueOf(it.getCode())))
          .thenComparing(it -> String.valueOf(it.getCode()));

  private final MessageSource messages;
  private final Locale locale;
  private final Map<String, List<String>> byField = new LinkedHashMap<>();

  FormErrors(HttpServletRequest request, Locale locale) {
    this.messages = Messages.sourceFor(request);
    this.locale = locale;
  }

  Map<String, List<String>> byField() {
    return byField;
  }

  FormErrors addAll(List<? extends Errors> results) {
    for (Errors result : results) {
      for (ObjectError error : result.getAllErrors().stream().sorted(PLAINEST_FIRST).toList()) {
        add(error instanceof FieldError field ? field.getField() : WHOLE_FORM, safe(error));
      }
    }
    return this;
  }

  /** For a handler with constraints on its parameters, which Spring validates all together. */
  FormErrors addAll(MethodValidationResult method) {
    for (ParameterValidationResult result : method.getParameterValidationResults()) {
      if (result instanceof ParameterErrors form) {
        addAll(List.of(form));
      } else {
        String name = result.getMethodParameter().getParameterName();
        result.getResolvableErrors().forEach(it -> add(Objects.toString(name, WHOLE_FORM), it));
      }
    }
    return this;
  }

  private void add(String path, MessageSourceResolvable error) {
    String field = path.replace("[]", "").replace('[', '.').replace("]", "");
    byField
        .computeIfAbsent(field, name -> new ArrayList<>())
        .add(messages.getMessage(error, locale));
  }

  private static boolean isBindingFailure(ObjectError error) {
    return error instanceof FieldError field && field.isBindingFailure();
  }

  /** Spring's own text for a failed conversion names Java's classes, and repeats what was typed. */
  private static MessageSourceResolvable safe(ObjectError error) {
    return isBindingFailure(error) || error.getDefaultMessage() == null
        ? new DefaultMessageSourceResolvable(error.getCodes(), error.getArguments(), "is not valid")
        : error;
  }

  /**
   * Sends the visitor back to the form's page, whose controller then gives its props again.
   *
   * @return false if it is not known which page that is
   */
  static boolean sendBack(
      Map<String, List<String>> errors, ServletVisit visit, HttpServletResponse response) {
    Optional<String> page = Protocol.previousPage(visit);
    if (page.isEmpty()) {
      return false;
    }
    keepForPage(Map.of(FLASH, new LinkedHashMap<>(errors)), page.get(), visit.request(), response);
    Answers.setHead(Protocol.seeOther(page.get()), response);
    return true;
  }

  /** Saves flash attributes for the next request of a path. */
  static void keepForPage(
      Map<String, ?> attributes,
      String url,
      HttpServletRequest request,
      HttpServletResponse response) {
    FlashMap flash = RequestContextUtils.getOutputFlashMap(request);
    flash = flash == null ? new FlashMap() : flash;
    flash.putAll(attributes);
    // Spring compares the path without its parameters, and cannot decode a stray percent sign.
    flash.setTargetRequestPath(
        url.replaceAll("\\?.*|;[^/?]*", "").replaceAll("%(?!\\p{XDigit}{2})", "%25"));
    FlashMapManager manager = RequestContextUtils.getFlashMapManager(request);
    (manager == null ? new SessionFlashMapManager() : manager)
        .saveOutputFlashMap(flash, request, response);
  }

  /** The errors that {@link #sendBack} left. */
  @SuppressWarnings("unchecked")
  static Map<String, List<String>> in(@Nullable Map<String, ?> flash) {
    Object errors = flash == null ? null : flash.get(FLASH);
    return errors == null ? Map.of() : (Map<String, List<String>>) errors;
  }
}
