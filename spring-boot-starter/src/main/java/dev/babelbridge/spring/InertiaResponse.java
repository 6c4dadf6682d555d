package dev.babelbridge.spring;

import dev.babelbridge.inertia.Answer;
import dev.babelbridge.inertia.Protocol;
import jakarta.servlet.ServletOutputStream;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import jakarta.servlet.http.HttpServletResponseWrapper;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.springframework.util.StringUtils;
import org.springframework.web.context.WebApplicationContext;
import org.springframework.web.servlet.support.RequestContextUtils;

/** Turns what controllers and filters answer into what Inertia's client can follow. */
final class InertiaResponse extends HttpServletResponseWrapper {
  private static final String EXPIRED = "Your session has expired. Please try again.";

  private final ServletVisit visit;
  private final boolean tokenOutlivedSession;

  InertiaResponse(ServletVisit visit, HttpServletResponse response) {
    super(response);
    this.visit = visit;
    this.tokenOutlivedSession =
        !visit.reads()
            && visit.header(Csrf.HEADER).isPresent()
            && visit.request().getSession(false) == null;
  }

  /** Called before the first byte can leave, and at the end. */
  void settle() {
    if (isCommitted()) {
      return;
    }
    String location = getHeader("Location");
    if (location != null) {
      Protocol.redirect(visit, getStatus(), location)
          .ifPresent(answer -> Answers.setHead(answer, this));
    } else if (isForeignPage()) {
      // The client would show it in a dialog. The browser has to load it as a document.
      Map<String, ?> flash = RequestContextUtils.getInputFlashMap(visit.request());
      if (flash != null && !flash.isEmpty()) {
        FormErrors.keepForPage(flash, visit.uri().getRawPath(), visit.request(), this);
      }
      Answers.setHead(Protocol.reload(visit), this);
    }
  }

  /** A template's page, or Spring Security's own login form. */
  private boolean isForeignPage() {
    return getStatus() == SC_OK
        && !containsHeader("X-Inertia")
        && visit.reads()
        && StringUtils.startsWithIgnoreCase(getContentType(), "text/html");
  }

  @Override
  public ServletOutputStream getOutputStream() throws IOException {
    settle();
    return super.getOutputStream();
  }

  @Override
  public PrintWriter getWriter() throws IOException {
    settle();
    return super.getWriter();
  }

  @Override
  public void flushBuffer() throws IOException {
    settle();
    super.flushBuffer();
  }

  @Override
  public void sendRedirect(String location) throws IOException {
    Optional<Answer> answer = Protocol.redirect(visit, SC_FOUND, location);
    if (answer.isEmpty()) {
      super.sendRedirect(location);
    } else {
      resetBuffer();
      Answers.setHead(answer.get(), this);
      super.flushBuffer();
    }
  }

  @Override
  public void sendError(int status) throws IOException {
    if (!sendsBackAfterExpiry(status)) {
      super.sendError(status);
    }
  }

  @Override
  public void sendError(int status, String message) throws IOException {
    if (!sendsBackAfterExpiry(status)) {
      super.sendError(status, message);
    }
  }

  /**
   * A form whose session has expired is refused for its CSRF token. Its page then leads to the
   * login, or, if it is public, brings a new token and keeps what was typed.
   */
  private boolean sendsBackAfterExpiry(int status) {
    HttpServletRequest request = visit.request();
    // An application's own refusal comes from a handler, and the token's before there is one.
    if (status != SC_FORBIDDEN
        || !tokenOutlivedSession
        || !Csrf.isRequired(request)
        || RequestContextUtils.getFlashMapManager(request) != null) {
      return false;
    }
    WebApplicationContext context = RequestContextUtils.findWebApplicationContext(request);
    String message =
        context == null
            ? EXPIRED
            : context.getMessage("session.expired", null, EXPIRED, request.getLocale());
    return FormErrors.sendBack(
        Map.of("session", List.of(Objects.toString(message, EXPIRED))), visit, this);
  }
}
