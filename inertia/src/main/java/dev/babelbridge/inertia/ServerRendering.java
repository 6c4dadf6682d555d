package dev.babelbridge.inertia;

import dev.babelbridge.ssr.Page;
import dev.babelbridge.ssr.PageRequest;
import dev.babelbridge.ssr.RenderException;
import dev.babelbridge.ssr.Renderer;
import java.lang.System.Logger.Level;
import java.time.Duration;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/**
 * Renders first visits, and leaves a page to the browser if that fails or would keep the visitor
 * waiting. A late render runs on unseen: stopping it would cost its context, and with that the
 * warm-up that makes the next one fast.
 */
final class ServerRendering implements AutoCloseable {
  private static final System.Logger LOG = System.getLogger(Inertia.class.getName());
  private static final long NANOS_BETWEEN_LOGS = Duration.ofSeconds(10).toNanos();

  /**
   * How a render ended.
   *
   * @param text what the renderer gave; null if the browser has to render
   */
  record Result(String outcome, int status, @Nullable String text) {}

  private final Renderer renderer;
  private final Duration deadline;
  private final boolean strict;
  private final AtomicInteger late = new AtomicInteger();
  private final Map<String, Long> logged = new ConcurrentHashMap<>();
  private final ExecutorService waiters =
      Executors.newCachedThreadPool(
          task -> {
            Thread thread = new Thread(task, "babel-bridge-page");
            thread.setDaemon(true);
            return thread;
          });

  ServerRendering(Renderer renderer, Duration deadline, boolean strict) {
    this.renderer = renderer;
    this.deadline = deadline;
    this.strict = strict;
  }

  Result render(String component, PageRequest request) {
    if (strict) {
      return renderNow(request);
    }
    try {
      if (!renderer.ready()) {
        return inBrowser(component, "loading", "the renderer has not loaded the app", null);
      }
      // Otherwise an overload would make every visitor wait for a page that then comes too late.
      if (late.get() > 0 && late.get() >= renderer.stats().contexts()) {
        return inBrowser(component, "busy", "earlier pages are late", null);
      }
      return await(component, CompletableFuture.supplyAsync(() -> renderNow(request), waiters));
    } catch (RejectedExecutionException | RenderException | IllegalStateException e) {
      return inBrowser(component, "cancelled", "the renderer is closed", null);
    }
  }

  private Result renderNow(PageRequest request) {
    try (Page page = renderer.render(request)) {
      return new Result(page.cached() ? "cached" : "success", page.status(), page.html());
    }
  }

  private Result await(String component, CompletableFuture<Result> render) {
    try {
      return render.get(deadline.toNanos(), TimeUnit.NANOSECONDS);
    } catch (TimeoutException e) {
      late.incrementAndGet();
      CompletableFuture<Result> unused =
          render.whenComplete(
              (result, failure) -> {
                late.decrementAndGet();
                if (failure != null) {
                  failed(component, failure.getCause());
                }
              });
      return inBrowser(component, "late", "it took over " + deadline.toMillis() + " ms", null);
    } catch (ExecutionException e) {
      return failed(component, e.getCause());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return inBrowser(component, "cancelled", "the thread was interrupted", null);
    }
  }

  private Result failed(String component, @Nullable Throwable cause) {
    RenderException.Kind kind =
        cause instanceof RenderException known ? known.kind() : RenderException.Kind.FAILED;
    String outcome = kind.name().toLowerCase(Locale.ROOT);
    return kind == RenderException.Kind.BUSY
        ? inBrowser(component, outcome, "the renderer is busy", null)
        : inBrowser(component, outcome, "its render failed", cause);
  }

  private Result inBrowser(
      String component, String outcome, String reason, @Nullable Throwable failure) {
    long now = System.nanoTime();
    String subject = outcome + ' ' + component;
    Long last = logged.get(subject);
    if (last == null || now - last > NANOS_BETWEEN_LOGS) {
      logged.put(subject, now);
      Level level = outcome.equals("loading") ? Level.INFO : Level.WARNING;
      LOG.log(
          failure == null ? level : Level.ERROR,
          "The page " + component + " is left to the browser, since " + reason,
          failure);
    }
    return new Result(outcome, 200, null);
  }

  @Override
  public void close() {
    waiters.shutdownNow();
  }
}
