package dev.babelbridge.spring;

import dev.babelbridge.inertia.Answer;
import dev.babelbridge.inertia.Inertia;
import dev.babelbridge.inertia.Protocol;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpFilter;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.Optional;
import java.util.function.Supplier;
import org.springframework.web.server.ResponseStatusException;
import org.springframework.web.util.WebUtils;

/**
 * Makes the requests of Inertia's client look like a browser's own, and the responses to them fit
 * its protocol. It stands before Spring Security, whose login form and redirects need both.
 */
final class InertiaFilter extends HttpFilter {
  private final Supplier<Inertia> inertia;
  private final int bodyLimit;

  InertiaFilter(Supplier<Inertia> inertia, int bodyLimit) {
    this.inertia = inertia;
    this.bodyLimit = bodyLimit;
  }

  @Override
  protected void doFilter(
      HttpServletRequest request, HttpServletResponse response, FilterChain chain)
      throws IOException, ServletException {
    boolean first = request.getDispatcherType() == DispatcherType.REQUEST;
    if (first) {
      request.setAttribute(ServletVisit.ORIGINAL, request);
    }
    ServletVisit visit = new ServletVisit(request);
    boolean later = Protocol.isInertia(visit);
    boolean form = later || Protocol.isPrecognition(visit);
    if ((!form && request.getHeader(Csrf.HEADER) == null) || inertia.get().pages().isEmpty()) {
      chain.doFilter(request, response);
      return;
    }
    InertiaRequest known = WebUtils.getNativeRequest(request, InertiaRequest.class);
    InertiaRequest wrapped = known == null ? new InertiaRequest(request, later) : known;
    try {
      Optional<Answer> outdated = first ? inertia.get().outdated(visit) : Optional.empty();
      if (outdated.isPresent()) {
        Answers.send(outdated.get(), response);
        return;
      }
      if (first && form) {
        wrapped.readForm(bodyLimit);
      }
    } catch (ResponseStatusException e) {
      response.sendError(e.getStatusCode().value(), e.getReason());
      return;
    }
    InertiaResponse answer = WebUtils.getNativeResponse(response, InertiaResponse.class);
    boolean wraps = later && answer == null;
    answer = wraps ? new InertiaResponse(visit, response) : answer;
    chain.doFilter(known == null ? wrapped : request, wraps ? answer : response);
    if (answer != null && !request.isAsyncStarted()) {
      answer.settle();
    }
  }
}
