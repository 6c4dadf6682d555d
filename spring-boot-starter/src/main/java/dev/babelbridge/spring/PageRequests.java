package dev.babelbridge.spring;

import dev.babelbridge.inertia.PropsJson;
import dev.babelbridge.inertia.SharedProps;
import dev.babelbridge.ssr.PageRequest;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;
import org.springframework.http.HttpStatus;
import org.springframework.web.server.ResponseStatusException;

/** Turns a servlet request and a model into what the app's own {@code render} is given. */
record PageRequests(RequestBodies bodies, Supplier<PropsJson> json, SharedProps shared) {

  /** The flag is set if the app asks for the body, and that is over the limit. */
  PageRequest of(
      String view,
      PageContent content,
      ServletVisit visit,
      HttpServletResponse response,
      AtomicBoolean bodyTooLarge) {
    HttpServletRequest request = visit.request();
    PageRequest.Builder page =
        PageRequest.builder(visit.uri()).view(view).headers(visit.headers()).locale(visit.locale());
    // The body may be the very reason for an error page.
    if (request.getDispatcherType() != DispatcherType.ERROR) {
      page.method(visit.method());
      if (!visit.reads()) {
        offerBody(request, page, bodyTooLarge);
      }
    }

    Object props = content.props();
    Map<String, Object> more = new LinkedHashMap<>(shared.get(visit));
    more.putAll(content.flash());
    String written = json.get().write(props, content.jsonView(), more);
    page.propsJson(written);
    if (props instanceof Map<?, ?> model) {
      page.props(new WrittenProps(model, written));
    }

    Map<String, String> errors = new LinkedHashMap<>();
    content.errors(visit.locale()).forEach((field, all) -> errors.put(field, all.get(0)));
    page.errors(errors);
    Optional.ofNullable(CspNonce.of(request, response)).ifPresent(page::nonce);
    Optional.ofNullable(response.isCommitted() ? null : Csrf.of(request))
        .ifPresent(csrf -> page.csrf(csrf.token(), csrf.headerName(), csrf.parameterName()));
    if (content.cacheKey() != null && visit.method().equals("GET")) {
      String user = visit.user().map(name -> name.length() + ":" + name).orElse("");
      String accept = visit.header("Accept").orElse("");
      page.cacheKeyWithProps(
          String.join("\n", user, visit.uri().toString(), accept, content.cacheKey()));
    }
    return page.build();
  }

  private void offerBody(
      HttpServletRequest request, PageRequest.Builder page, AtomicBoolean tooLarge) {
    try {
      // A form can be told from the query only if the query can be read.
      if (RequestBodies.isForm(request)) {
        RequestBodies.namesInQuery(request);
      }
    } catch (IllegalArgumentException e) {
      throw new ResponseStatusException(HttpStatus.BAD_REQUEST, "The query is malformed", e);
    }
    page.body(
        () -> {
          try {
            return bodies.read(request);
          } catch (RequestBodies.TooLarge e) {
            tooLarge.set(true);
            throw e;
          }
        });
  }
}
