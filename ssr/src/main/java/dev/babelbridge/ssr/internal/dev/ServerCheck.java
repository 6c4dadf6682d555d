package dev.babelbridge.ssr.internal.dev;

import dev.babelbridge.ssr.internal.format.Bundle;
import dev.babelbridge.ssr.internal.runtime.ContextPool;
import dev.babelbridge.ssr.internal.runtime.PageBuffer;
import dev.babelbridge.ssr.internal.runtime.RenderFailure;
import dev.babelbridge.ssr.internal.runtime.RenderJob;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/**
 * Finds out whether an edit has broken the server, which the browser would not notice. It loads the
 * new code, which the next request then finds ready, and renders the last page again with the props
 * that it had. No controller runs, and no call of {@code fetch} is passed on.
 */
final class ServerCheck {
  private static final int MOST_BYTES = 64 << 20;
  private static final int RENDERS_KEPT = 4;

  private final ContextPool pool;
  private final Deque<RenderJob> recent = new ArrayDeque<>();

  ServerCheck(ContextPool pool) {
    this.pool = pool;
  }

  synchronized void rendering(RenderJob job) {
    if (job.request().method().equals("GET")) {
      recent.addFirst(job);
      if (recent.size() > RENDERS_KEPT) {
        recent.removeLast();
      }
    }
  }

  /** A browser also asks for what is no page, such as an icon. */
  private synchronized @Nullable RenderJob lastPage() {
    return recent.stream()
        .filter(job -> job.output().failure() == null && job.output().status() == 200)
        .max(
            Comparator.comparing(
                job ->
                    job.request()
                        .message()
                        .headers()
                        .getOrDefault("accept", List.of())
                        .toString()
                        .contains("text/html")))
        .orElse(null);
  }

  synchronized void forgetPage() {
    recent.clear();
  }

  /** Why a bundle does not load, or does not render. */
  Optional<RenderFailure> run(Bundle bundle) {
    AtomicBoolean fetched = new AtomicBoolean();
    try {
      pool.prepareOne(bundle);
      RenderJob job = lastPage();
      if (job != null && job.bundle() != bundle) {
        PageBuffer output = new PageBuffer(MOST_BYTES, ended -> {});
        RenderJob.Fetcher refusing =
            request -> {
              fetched.set(true);
              throw new IOException("Dev mode is only trying this page");
            };
        pool.submit(
            new RenderJob(
                bundle,
                job.request(),
                null,
                job.view(),
                job.propsJson(),
                job.visitorJson(),
                job.timeout(),
                refusing,
                output));
        output.awaitAll();
      }
      return Optional.empty();
    } catch (RenderFailure e) {
      boolean appsFault =
          e.reason() != RenderFailure.Reason.BUSY && e.reason() != RenderFailure.Reason.CANCELLED;
      return appsFault && !fetched.get() ? Optional.of(e) : Optional.empty();
    }
  }
}
