package dev.babelbridge.spring;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.babelbridge.ssr.PageRequest;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.RequestDispatcher;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import java.net.URI;
import java.util.Collections;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.springframework.web.util.UriUtils;

/** Turns a servlet request and a model into what the app's {@code render} is given. */
final class PageRequests {
  /** What a browser may send in a path or query, and {@link URI} refuses. */
  private static final Pattern NOT_IN_URI =
      Pattern.compile("%(?!\\p{XDigit}{2})|[^\\w\\-.~!$&'()*+,;=:@/?%\\[\\]]+");

  private final RequestBodies bodies;

  PageRequests(RequestBodies bodies) {
    this.bodies = bodies;
  }

  PageRequest of(String view, @Nullable Map<String, ?> model, HttpServletRequest request)
      throws IOException, ServletException {
    URI uri = uriInBrowser(request);
    PageRequest.Builder page = PageRequest.builder(uri).view(view).props(ModelJson.props(model));
    for (String name : Collections.list(request.getHeaderNames())) {
      Collections.list(request.getHeaders(name)).forEach(value -> page.header(name, value));
    }
    // The body may be the very reason for an error page.
    if (request.getDispatcherType() != DispatcherType.ERROR) {
      page.method(request.getMethod()).body(bodies.read(request));
    }
    Object key = model == null ? null : model.get(PageModel.CACHE_KEY);
    if (key != null && request.getMethod().equals("GET")) {
      page.cacheKey(view + '\n' + uri + '\n' + request.getHeader("Accept") + '\n' + key);
    }
    return page.build();
  }

  /** After a forward too, since a router must see the same URL on both sides. */
  private static URI uriInBrowser(HttpServletRequest request) {
    Object forwarded = request.getAttribute(RequestDispatcher.FORWARD_REQUEST_URI);
    Object path = forwarded == null ? request.getRequestURI() : forwarded;
    Object query =
        forwarded == null
            ? request.getQueryString()
            : request.getAttribute(RequestDispatcher.FORWARD_QUERY_STRING);
    String url = request.getRequestURL().toString();
    String origin = url.substring(0, (url + "/").indexOf('/', url.indexOf("//") + 2));
    return URI.create(
        origin
            + encode(path).replace("[", "%5B").replace("]", "%5D")
            + (query == null ? "" : "?" + encode(query)));
  }

  private static String encode(Object text) {
    return NOT_IN_URI
        .matcher(text.toString())
        .replaceAll(bad -> UriUtils.encode(bad.group(), UTF_8));
  }
}
