package dev.babelbridge.spring;

import dev.babelbridge.ssr.DevResponse;
import dev.babelbridge.ssr.Renderer;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpFilter;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.HashSet;
import java.util.Set;
import java.util.function.Supplier;
import org.springframework.boot.web.servlet.FilterRegistrationBean;
import org.springframework.context.ApplicationContext;
import org.springframework.context.ApplicationListener;
import org.springframework.context.event.ContextClosedEvent;
import org.springframework.core.Ordered;
import org.springframework.web.util.UrlPathHelper;

/**
 * Answers dev mode's own requests. It stands before all other filters, so Spring Security needs no
 * rule for them, and no filter buffers the events.
 */
final class DevModeFilter extends HttpFilter {
  private final transient Supplier<Renderer> renderer;

  /** An open page's events never end, and a graceful shutdown would wait for them. */
  private final transient Set<Thread> writing = new HashSet<>();

  private boolean closing;

  DevModeFilter(Supplier<Renderer> renderer) {
    this.renderer = renderer;
  }

  /** Puts the filter first if dev mode is on, and tells it when the application closes. */
  static final class Registration extends FilterRegistrationBean<DevModeFilter>
      implements ApplicationListener<ContextClosedEvent> {
    private final DevModeFilter filter;
    private final ApplicationContext context;

    Registration(DevModeFilter filter, boolean on, ApplicationContext context) {
      super(filter);
      this.filter = filter;
      this.context = context;
      setOrder(Ordered.HIGHEST_PRECEDENCE);
      setEnabled(on);
    }

    @Override
    public void onApplicationEvent(ContextClosedEvent event) {
      if (event.getApplicationContext().equals(context)) {
        filter.stop();
      }
    }
  }

  @Override
  protected void doFilter(
      HttpServletRequest request, HttpServletResponse response, FilterChain chain)
      throws IOException, ServletException {
    String path = UrlPathHelper.defaultInstance.getPathWithinApplication(request);
    DevResponse answer = renderer.get().devResponse(path, request::getHeader).orElse(null);
    if (answer == null) {
      chain.doFilter(request, response);
    } else if (!request.getMethod().equals("GET")) {
      response.setHeader("Allow", "GET");
      response.setStatus(HttpServletResponse.SC_METHOD_NOT_ALLOWED);
    } else if (!begin()) {
      response.setStatus(HttpServletResponse.SC_SERVICE_UNAVAILABLE);
    } else {
      try {
        response.setStatus(answer.status());
        answer.headers().forEach(response::setHeader);
        answer.writeTo(response.getOutputStream());
      } catch (IOException pageIsGone) {
        // Nobody is left to tell.
      } finally {
        end();
      }
    }
  }

  private synchronized boolean begin() {
    return !closing && writing.add(Thread.currentThread());
  }

  private synchronized void end() {
    writing.remove(Thread.currentThread());
    if (closing) {
      Thread.interrupted();
    }
  }

  private synchronized void stop() {
    closing = true;
    writing.forEach(Thread::interrupt);
  }
}
