package dev.babelbridge.spring;

import dev.babelbridge.inertia.Visit;
import dev.babelbridge.ssr.PageRequest;
import jakarta.servlet.RequestDispatcher;
import jakarta.servlet.http.HttpServletRequest;
import java.net.URI;
import java.security.Principal;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.web.server.ResponseStatusException;
import org.springframework.web.servlet.support.RequestContextUtils;

/** A servlet's request as the browser sent it. */
final class ServletVisit implements Visit {
  /**
   * The attribute with the request as it arrived. After a login, Spring Security shows the headers
   * of the earlier request that needed it, and that may have been of the other kind of visit.
   */
  static final String ORIGINAL = ServletVisit.class.getName();

  private final HttpServletRequest request;
  private final HttpServletRequest original;
  private @Nullable URI uri;

  ServletVisit(HttpServletRequest request) {
    this.request = request;
    this.original = request.getAttribute(ORIGINAL) instanceof HttpServletRequest it ? it : request;
  }

  HttpServletRequest request() {
    return request;
  }

  @Override
  public String method() {
    return request.getMethod();
  }

  boolean reads() {
    return method().equals("GET") || method().equals("HEAD");
  }

  /** After a forward too, since a router must see the same URL on both sides. */
  @Override
  public URI uri() {
    if (uri == null) {
      Object forwarded = request.getAttribute(RequestDispatcher.FORWARD_REQUEST_URI);
      Object path = forwarded == null ? request.getRequestURI() : forwarded;
      Object query =
          forwarded == null
              ? request.getQueryString()
              : request.getAttribute(RequestDispatcher.FORWARD_QUERY_STRING);
      String url = request.getRequestURL().toString();
      String origin = url.substring(0, (url + "/").indexOf('/', url.indexOf("//") + 2));
      try {
        uri = PageRequest.builder(origin + path + (query == null ? "" : "?" + query)).build().uri();
      } catch (IllegalArgumentException e) {
        throw new ResponseStatusException(HttpStatus.BAD_REQUEST, "The URL is malformed", e);
      }
    }
    return uri;
  }

  @Override
  public Optional<String> header(String name) {
    return Optional.ofNullable(original.getHeader(name));
  }

  @Override
  public Map<String, List<String>> headers() {
    Map<String, List<String>> headers = new LinkedHashMap<>();
    for (String name : Collections.list(original.getHeaderNames())) {
      headers.put(name, Collections.list(original.getHeaders(name)));
    }
    return headers;
  }

  @Override
  public Locale locale() {
    return RequestContextUtils.getLocale(request);
  }

  @Override
  public Optional<String> user() {
    return Optional.ofNullable(request.getUserPrincipal()).map(Principal::getName);
  }

  @Override
  public Map<String, String> messages(String prefix) {
    return Messages.withPrefix(prefix, request, locale());
  }
}
