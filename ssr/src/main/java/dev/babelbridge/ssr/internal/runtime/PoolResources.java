package dev.babelbridge.ssr.internal.runtime;

import java.time.Duration;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Future;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** What the workers of a pool share: the engine, the alarm clock, and threads for {@code fetch}. */
final class PoolResources implements AutoCloseable {
  private static final int FETCHES_PER_CONTEXT = 16;
  private static final Duration LONGEST_WAIT = Duration.ofDays(365);

  private final ScheduledThreadPoolExecutor alarms =
      new ScheduledThreadPoolExecutor(1, work -> daemon(work, "deadlines", 0));
  private final ThreadPoolExecutor background;
  private @Nullable RenderEngine engine;
  private volatile boolean jit;

  PoolResources(int contexts) {
    int threads = contexts * FETCHES_PER_CONTEXT;
    alarms.setRemoveOnCancelPolicy(true);
    background =
        new ThreadPoolExecutor(
            threads,
            threads,
            1,
            TimeUnit.MINUTES,
            new LinkedBlockingQueue<>(),
            work -> daemon(work, "fetch", 0));
    background.allowCoreThreadTimeOut(true);
  }

  static Thread daemon(Runnable work, String name, long stackBytes) {
    Thread thread = new Thread(null, work, "babel-bridge-" + name, stackBytes);
    thread.setDaemon(true);
    return thread;
  }

  /** Starts with the first context. */
  synchronized RenderEngine engine() {
    if (engine == null) {
      engine = new RenderEngine();
      jit = engine.jit();
    }
    return engine;
  }

  boolean jit() {
    return jit;
  }

  ExecutorService background() {
    return background;
  }

  Future<?> after(Duration delay, Runnable action) {
    Duration bounded = delay.compareTo(LONGEST_WAIT) > 0 ? LONGEST_WAIT : delay;
    return alarms.schedule(action, bounded.toNanos(), TimeUnit.NANOSECONDS);
  }

  /** Closes a context without waiting, so that one that is slow to stop delays no other alarm. */
  void stop(AppContext context) {
    daemon(context::close, "closer", 0).start();
  }

  @Override
  public synchronized void close() {
    alarms.shutdownNow();
    background.shutdownNow();
    if (engine != null) {
      engine.close();
    }
  }
}
