package dev.babelbridge.ssr.internal.runtime;

import dev.babelbridge.ssr.internal.format.Bundle;
import dev.babelbridge.ssr.internal.runtime.RenderFailure.Reason;
import java.lang.System.Logger.Level;
import java.time.Duration;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * A thread and its one context, which end together: after any failure that can leave the app's own
 * state half changed, or when the pool retires them.
 *
 * <p>The fields that are not private are the pool's record of the worker, guarded by its lock.
 */
final class RenderWorker {
  /** Room for several times the depth of calls that Node allows. */
  private static final long STACK_BYTES = 32L << 20;

  /** Loading is not held to a render's deadline, so that no request fails for being the first. */
  private static final Duration LOAD_TIMEOUT = Duration.ofMinutes(2);

  private static final Duration LEFT_TASKS_TIMEOUT = Duration.ofSeconds(2);

  /** What a worker is doing. */
  enum Phase {
    LOADING("Loading the bundle"),
    IDLE(""),
    RENDERING("The render"),
    /** The tasks that a render has left, or one of the app's modules. */
    OTHER_TASKS("That work");

    final String subject;

    Phase(String subject) {
      this.subject = subject;
    }
  }

  final Bundle bundle;
  final Thread thread = Threads.daemon("render", STACK_BYTES, this::run);
  final long startedAt = System.nanoTime();

  Phase phase = Phase.LOADING;
  long phaseSince = startedAt;
  Duration timeout = LOAD_TIMEOUT;

  /** Whether it waits for a timer or the host, and so needs no core. */
  boolean waiting;

  long computingSince = startedAt;
  long lastRenderEnd = startedAt;
  HeapWatch.Mark heapAtPhaseStart = HeapWatch.Mark.NONE;

  /** Whether it ends as soon as it is idle. */
  volatile boolean retired;

  volatile @Nullable RenderJob job;

  private final ContextPool pool;
  private volatile @Nullable AppContext context;
  private volatile @Nullable RenderFailure stopped;

  RenderWorker(ContextPool pool, Bundle bundle) {
    this.pool = pool;
    this.bundle = bundle;
  }

  private void run() {
    RenderFailure failure = null;
    try (EventLoop loop = new EventLoop(pool.hostThreads())) {
      AppContext app =
          new AppContext(
              pool.engine(), bundle, pool.settings(), loop, now -> pool.waits(this, now));
      context = app;
      if (stopped == null) {
        app.load();
        pool.loaded(this);
        serve(app, loop);
      }
    } catch (RenderFailure e) {
      failure = e;
    } catch (RuntimeException | Error e) {
      failure = ScriptErrors.crashed(e);
    } finally {
      end(failure);
    }
  }

  private void serve(AppContext app, EventLoop loop) throws RenderFailure {
    while (stopped == null) {
      // Read first: the pool gives no job to a worker that it has retired.
      boolean last = retired;
      RenderJob next = job;
      if (next != null) {
        render(app, next);
      } else if (last) {
        return;
      } else if (!loop.hasDueTask()) {
        loop.await();
      } else if (pool.beginModuleTask(this)) {
        app.runModuleTask();
        pool.idle(this);
      }
    }
  }

  /** The page ends only when it no longer counts as running, so its caller's next finds room. */
  private void render(AppContext app, RenderJob rendered) throws RenderFailure {
    RenderFailure thrown = null;
    try {
      app.render(rendered);
    } catch (RenderFailure e) {
      if (e.reason() != Reason.FAILED || stopped != null) {
        throw e;
      }
      thrown = e;
    }
    boolean leftTasks = app.forgetRender();
    pool.rendered(this, leftTasks ? LEFT_TASKS_TIMEOUT : null);
    if (thrown == null) {
      rendered.output().finish();
    } else {
      rendered.output().fail(thrown);
    }
    if (leftTasks) {
      app.runLeftTasks();
      pool.idle(this);
    }
  }

  private void end(@Nullable RenderFailure failure) {
    try {
      // Whatever a greedy render holds is freed before anything else is done.
      AppContext app = context;
      context = null;
      if (app != null) {
        app.close();
      }
    } finally {
      RenderFailure why = stopped;
      if (why != null && why.reason() != Reason.CANCELLED && failure != null) {
        logWhereItWas(why, failure);
      }
      pool.ended(this, why == null ? failure : why);
    }
  }

  private static void logWhereItWas(RenderFailure why, RenderFailure stop) {
    String where = String.valueOf(stop.getMessage());
    if (where.contains("\n")) {
      Log.RENDERER.log(Level.WARNING, why.getMessage() + " " + where);
    }
  }

  boolean isStopped() {
    return stopped != null;
  }

  /**
   * Ends whatever runs. A page fails at once, and the context is closed on a thread of its own,
   * since that can take a moment.
   */
  void stop(RenderFailure why) {
    if (stopped != null) {
      return;
    }
    stopped = why;
    AppContext app = context;
    if (app != null) {
      Threads.daemon("closer", 0, app::close).start();
    }
    wake();
    RenderJob running = job;
    if (running != null) {
      running.output().fail(why);
    }
  }

  void wake() {
    LockSupport.unpark(thread);
  }
}
