package dev.babelbridge.spring;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import jakarta.servlet.http.HttpSession;
import org.jspecify.annotations.Nullable;
import org.springframework.http.ResponseCookie;
import org.springframework.security.web.csrf.CsrfToken;

/**
 * Spring Security's CSRF token, where the application has that.
 *
 * <p>Inertia's client sends the cookie {@code XSRF-TOKEN} back in a header. So each page sets that
 * cookie to what a form's hidden field would hold, and {@link InertiaRequest} offers the header as
 * that field. Spring Security checks it against the session as ever, and never reads the cookie.
 */
record Csrf(String token, String headerName, String parameterName) {
  static final String HEADER = "X-XSRF-TOKEN";

  private static final String ATTRIBUTE = "org.springframework.security.web.csrf.CsrfToken";
  private static final String IN_SESSION =
      "org.springframework.security.web.csrf.HttpSessionCsrfTokenRepository.CSRF_TOKEN";

  /** Spring Security's classes are touched only once the attribute shows that they are there. */
  static @Nullable Csrf of(HttpServletRequest request) {
    Object attribute = request.getAttribute(ATTRIBUTE);
    return attribute != null && attribute instanceof CsrfToken token
        ? new Csrf(token.getToken(), token.getHeaderName(), token.getParameterName())
        : null;
  }

  static boolean isRequired(HttpServletRequest request) {
    return request.getAttribute(ATTRIBUTE) != null;
  }

  static void shareWithInertia(HttpServletRequest request, HttpServletResponse response) {
    Csrf csrf = response.isCommitted() ? null : of(request);
    if (csrf == null) {
      return;
    }
    HttpSession session = request.getSession(false);
    if (csrf.headerName.equalsIgnoreCase(HEADER)
        && (session == null || session.getAttribute(IN_SESSION) == null)) {
      // The application keeps its token in that cookie, and reading the token has set it.
      return;
    }
    ResponseCookie cookie =
        ResponseCookie.from("XSRF-TOKEN", csrf.token)
            .path(request.getContextPath().isEmpty() ? "/" : request.getContextPath())
            .secure(request.isSecure())
            .sameSite("Lax")
            .build();
    response.addHeader("Set-Cookie", cookie.toString());
  }
}
