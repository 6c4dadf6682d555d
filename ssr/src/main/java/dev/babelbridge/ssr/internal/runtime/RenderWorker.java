package dev.babelbridge.ssr.internal.runtime;

import dev.babelbridge.ssr.internal.format.Bundle;
import dev.babelbridge.ssr.internal.runtime.Failure.Reason;
import java.lang.System.Logger.Level;
import java.time.Duration;
import java.util.Objects;
import java.util.concurrent.Future;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Keeps one context for one thread, and holds its work to the deadline. A context is replaced after
 * any failure that can leave the app's own state half changed.
 */
final class RenderWorker {
  /** Loading is not held to a render's deadline, so that no request fails for being the first. */
  private static final Duration LOAD_TIMEOUT = Duration.ofMinutes(2);

  private final PoolResources resources;
  private final String environmentJson;
  private volatile @Nullable AppContext context;
  private volatile boolean loaded;
  private volatile boolean stopped;

  private interface Work {
    void run() throws Failure;
  }

  RenderWorker(PoolResources resources, String environmentJson) {
    this.resources = resources;
    this.environmentJson = environmentJson;
  }

  boolean holds(Bundle bundle) {
    AppContext current = context;
    return current != null && loaded && current.bundle() == bundle;
  }

  /** Replaces the context with one that has loaded a bundle. */
  void load(Bundle bundle) throws Failure {
    discard();
    try {
      AppContext fresh =
          new AppContext(resources.engine(), bundle, environmentJson, resources.background());
      context = fresh;
      if (stopped) {
        throw Failure.closed();
      }
      within(LOAD_TIMEOUT, "Loading the bundle", fresh, fresh::load, late -> {});
      loaded = true;
    } catch (Failure e) {
      discard();
      throw e.reason() == Reason.BUNDLE || e.reason() == Reason.CANCELLED
          ? e
          : new Failure(Reason.BUNDLE, "The server entry failed to load: " + e.getMessage());
    } catch (RuntimeException | LinkageError | VirtualMachineError e) {
      discard();
      throw stopped ? Failure.closed() : new Failure(Reason.BUNDLE, describe(e), e);
    }
  }

  /** Renders in the loaded context, and leaves it to the caller to end the job's output. */
  void render(RenderJob job) throws Failure {
    AppContext current = Objects.requireNonNull(context);
    try {
      within(job.timeout(), "The render", current, () -> current.render(job), job.output()::fail);
      resetOrDiscard(current, job.timeout());
    } catch (Failure e) {
      if (e.reason() == Reason.FAILED) {
        resetOrDiscard(current, job.timeout());
      } else {
        discard();
      }
      throw e;
    } catch (RuntimeException | VirtualMachineError e) {
      discard();
      throw stopped ? Failure.closed() : new Failure(Reason.FAILED, describe(e), e);
    }
  }

  private static String describe(Throwable crash) {
    return crash instanceof IllegalStateException && crash.getMessage() != null
        ? crash.getMessage()
        : "The JavaScript engine failed: " + crash;
  }

  /**
   * Runs some work, and closes its context if it takes too long.
   *
   * @param onTimeout is told at once, since stopping a context can take a moment
   */
  private void within(
      Duration timeout, String what, AppContext app, Work work, Consumer<Failure> onTimeout)
      throws Failure {
    Deadline deadline = new Deadline();
    Future<?> alarm =
        resources.after(
            timeout,
            () -> {
              if (deadline.pass()) {
                onTimeout.accept(Failures.timedOut(what, timeout));
                resources.stop(app);
              }
            });
    Failure failure = null;
    try {
      work.run();
    } catch (Failure e) {
      failure = e;
    } finally {
      alarm.cancel(false);
      deadline.meet();
    }
    if (deadline.passed()) {
      Failure late = Failures.timedOut(what, timeout);
      String where = failure == null ? "" : String.valueOf(failure.getMessage());
      if (where.contains("\n")) {
        Log.RENDERER.log(Level.WARNING, late.getMessage() + " " + where);
      }
      throw late;
    }
    if (failure != null) {
      throw stopped ? Failure.closed() : failure;
    }
  }

  /** Decides the race between some work and its alarm. */
  private static final class Deadline {
    private boolean met;
    private boolean passed;

    synchronized boolean pass() {
      passed = !met;
      return passed;
    }

    synchronized void meet() {
      met = true;
    }

    synchronized boolean passed() {
      return passed;
    }
  }

  /** The page is whole by now, so what goes wrong here costs only the context. */
  private void resetOrDiscard(AppContext current, Duration timeout) {
    try {
      within(timeout, "That work", current, current::reset, late -> {});
    } catch (Failure | RuntimeException e) {
      discard();
      if (!stopped) {
        Log.RENDERER.log(
            Level.WARNING,
            "A context is replaced because of work that a render left behind. " + e.getMessage());
      }
    }
  }

  void discard() {
    AppContext old = context;
    loaded = false;
    context = null;
    if (old != null) {
      old.close();
      // Stopping a context interrupts its thread, which must not reach the next one.
      Thread.interrupted();
    }
  }

  /** From any thread: stops what runs, and lets nothing more load. */
  void stop() {
    stopped = true;
    AppContext current = context;
    if (current != null) {
      current.close();
    }
  }
}
