package dev.babelbridge.ssr.internal.runtime;

import dev.babelbridge.ssr.internal.runtime.BundleContexts.Waiting;
import dev.babelbridge.ssr.internal.runtime.RenderFailure.Reason;
import dev.babelbridge.ssr.internal.runtime.RenderWorker.Phase;
import java.lang.System.Logger.Level;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * A thread that holds a pool's work to its deadlines and to the heap, and retires the contexts that
 * are no longer needed. It works with the pool's lock, except while it looks at the heap.
 */
final class PoolMonitor implements AutoCloseable {
  private static final long SECOND = 1_000_000_000;
  private static final long BUSY_TICK_NANOS = 5_000_000;
  private static final long SPARE_CONTEXT_NANOS = 120 * SECOND;

  private final ContextPool pool;
  private final List<BundleContexts> bundles;
  private final HeapWatch heap = new HeapWatch();
  private final Thread thread = Threads.daemon("monitor", 0, this::run);
  private long lastTick = System.nanoTime();
  private long lastBusy = lastTick;
  private boolean resting;
  private volatile boolean closed;

  /** Some work, and the bytes that it has allocated. */
  private record Suspect(RenderWorker worker, HeapWatch.Mark start, long allocated) {}

  PoolMonitor(ContextPool pool, List<BundleContexts> bundles) {
    this.pool = pool;
    this.bundles = bundles;
    thread.start();
  }

  HeapWatch heap() {
    return heap;
  }

  /** Says that some work begins. */
  void wake() {
    lastBusy = System.nanoTime();
    if (resting) {
      resting = false;
      LockSupport.unpark(thread);
    }
  }

  private void run() {
    while (!closed) {
      long pause = BUSY_TICK_NANOS;
      try {
        watchHeap();
        pause = tick() ? BUSY_TICK_NANOS : SECOND;
      } catch (OutOfMemoryError e) {
        // This thread is needed most just now. The next tick tries again.
      }
      LockSupport.parkNanos(pause);
    }
  }

  /** Says whether there is work to watch. */
  private boolean tick() {
    synchronized (pool) {
      long now = System.nanoTime();
      for (BundleContexts contexts : bundles) {
        expireQueue(contexts, now);
        for (RenderWorker worker : contexts.workers) {
          check(worker, contexts, now);
        }
      }
      retireOutdated(now);
      pool.dispatch();
      lastTick = now;
      resting = now - lastBusy > SECOND / 10;
      return !resting;
    }
  }

  private void expireQueue(BundleContexts contexts, long now) {
    boolean paused = contexts.awaitsLoad();
    for (Waiting waiting : contexts.queue) {
      lastBusy = now;
      if (paused) {
        waiting.since += Math.min(now - lastTick, now - waiting.since);
      } else if (passed(waiting.since, waiting.job.timeout(), now)) {
        waiting.job.output().fail(ScriptErrors.waitedTooLong(waiting.job.timeout()));
      }
    }
    contexts.queue.removeIf(waiting -> waiting.job.output().ended());
  }

  private void check(RenderWorker worker, BundleContexts contexts, long now) {
    if (worker.phase != Phase.IDLE) {
      lastBusy = now;
      if (passed(worker.phaseSince, worker.timeout, now)) {
        stop(worker, ScriptErrors.timedOut(worker.phase.subject, worker.timeout));
      }
    } else if (now - worker.lastRenderEnd > SPARE_CONTEXT_NANOS
        && contexts.usable() > pool.settings().kept()) {
      retire(worker);
    }
  }

  private static boolean passed(long since, Duration timeout, long now) {
    return Duration.ofNanos(now - since).compareTo(timeout) >= 0;
  }

  /** The pause is for requests that had picked the old bundle just before the new one came. */
  private void retireOutdated(long now) {
    long latest = 0;
    for (BundleContexts contexts : bundles) {
      latest = Math.max(latest, contexts.lastUse);
    }
    for (int i = bundles.size() - 1; i >= 0; i--) {
      BundleContexts contexts = bundles.get(i);
      if (contexts.lastUse < latest
          && contexts.preparing == 0
          && contexts.queue.isEmpty()
          && now - contexts.lastUsedAt > SECOND / 4) {
        contexts.wanted = 0;
        contexts.workers.forEach(PoolMonitor::retire);
        if (contexts.workers.isEmpty()) {
          bundles.remove(i);
        }
      }
    }
  }

  @SuppressWarnings("ReferenceEquality") // A mark stands for one piece of work.
  private void watchHeap() {
    Suspect suspect = heap.isTight() ? suspect() : null;
    HeapWatch.Advice advice =
        suspect == null
            ? heap.look(HeapWatch.Mark.NONE, 0)
            : heap.look(suspect.start(), suspect.allocated());
    synchronized (pool) {
      if (advice == HeapWatch.Advice.REPLACE_CONTEXTS) {
        replaceMostUsed();
      } else if (advice == HeapWatch.Advice.STOP_SUSPECT
          && suspect != null
          && suspect.worker().phase != Phase.IDLE
          && suspect.worker().heapAtPhaseStart == suspect.start()) {
        String what = suspect.worker().phase.subject;
        stop(
            suspect.worker(),
            new RenderFailure(
                Reason.TOO_LARGE,
                what
                    + " was stopped before it filled the heap. If it needs that much memory, give"
                    + " the JVM a larger heap (-Xmx)."));
      }
    }
  }

  /** Work that is being stopped stays the suspect, so that no other is blamed for its memory. */
  private @Nullable Suspect suspect() {
    synchronized (pool) {
      return bundles.stream()
          .flatMap(contexts -> contexts.workers.stream())
          .filter(worker -> worker.phase != Phase.IDLE)
          .map(
              worker ->
                  new Suspect(
                      worker,
                      worker.heapAtPhaseStart,
                      heap.allocated(worker.thread) - worker.heapAtPhaseStart.allocated()))
          .max(Comparator.comparingLong(Suspect::allocated))
          .orElse(null);
    }
  }

  /** A context can hold only what it has allocated. Each ends its page first. */
  private void replaceMostUsed() {
    record Use(RenderWorker worker, long allocated) {}
    List<Use> old =
        bundles.stream()
            .flatMap(contexts -> contexts.workers.stream())
            .filter(BundleContexts::isUsable)
            .filter(worker -> worker.startedAt - heap.fullSince() < 0)
            .map(worker -> new Use(worker, heap.allocated(worker.thread)))
            .sorted(Comparator.comparingLong(Use::allocated).reversed())
            .toList();
    if (old.isEmpty()) {
      heap.tolerate();
      return;
    }
    int count = (old.size() + 1) / 2;
    old.subList(0, count).forEach(use -> retire(use.worker()));
    Log.RENDERER.log(
        Level.WARNING,
        "The heap is nearly full, so "
            + (count == 1 ? "a context is" : count + " contexts are")
            + " replaced. If this repeats, look for a module's variable that grows with each"
            + " render, or give the JVM a larger heap (-Xmx).");
  }

  private static void stop(RenderWorker worker, RenderFailure why) {
    worker.retired = true;
    worker.stop(why);
  }

  private static void retire(RenderWorker worker) {
    worker.retired = true;
    worker.wake();
  }

  @Override
  public void close() {
    closed = true;
    LockSupport.unpark(thread);
  }
}
