package dev.babelbridge.spring;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.lang.reflect.Method;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;

/** Finds the nonce of a response's Content Security Policy. */
final class CspNonce {
  /**
   * Newer than the Spring Security that this is compiled against. It is an attribute's name too.
   */
  private static final String TYPE =
      "org.springframework.security.web.header.ContentSecurityPolicyNonce";

  private static final Pattern IN_POLICY = Pattern.compile("'nonce-([\\w+/=-]+)'");

  private CspNonce() {}

  /** Spring Security's, or else the one in a header that a filter of the application has set. */
  static @Nullable String of(HttpServletRequest request, HttpServletResponse response) {
    Object own = request.getAttribute(TYPE);
    if (own != null) {
      Method getter =
          ClassUtils.getMethod(
              ClassUtils.resolveClassName(TYPE, own.getClass().getClassLoader()), "getNonce");
      return (String) ReflectionUtils.invokeMethod(getter, own);
    }
    for (String header :
        List.of("Content-Security-Policy", "Content-Security-Policy-Report-Only")) {
      for (String policy : response.getHeaders(header)) {
        Matcher nonce = IN_POLICY.matcher(policy);
        if (nonce.find()) {
          return nonce.group(1);
        }
      }
    }
    return null;
  }
}
