package dev.babelbridge.ssr.internal.runtime;

import dev.babelbridge.ssr.internal.format.Bundle;
import dev.babelbridge.ssr.internal.runtime.BundleContexts.Waiting;
import dev.babelbridge.ssr.internal.runtime.RenderFailure.Reason;
import dev.babelbridge.ssr.internal.runtime.RenderWorker.Phase;
import java.lang.System.Logger.Level;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Decides when a render starts, and in which context.
 *
 * <p>A context renders one page at a time, so that no visitor's work meets another's. Only running
 * JavaScript counts against the cores: while pages wait, the pool starts more contexts. A job stays
 * in the queue while a context loads, and goes to whichever is ready first. What depends on the
 * clock or the heap is {@link PoolMonitor}'s job.
 */
public final class ContextPool implements AutoCloseable {
  /** JavaScript that runs for longer shares its core, so that a page that spins holds up none. */
  private static final long SLICE_NANOS = 200_000_000;

  private static final int MOST_PER_CORE = 4;

  private final PoolSettings settings;
  private final ExecutorService hostThreads = Threads.forHostCalls();
  private final List<BundleContexts> bundles = new ArrayList<>();
  private final Object engineLock = new Object();
  private @Nullable RenderEngine engine;
  private @Nullable PoolMonitor monitor;
  private volatile boolean jit;
  private long uses;
  private long started;
  private boolean closed;

  /** Counts at one moment. */
  public record Load(int contexts, int running, int waiting, long started, boolean jit) {}

  /** A pool with no context or thread yet. */
  public ContextPool(PoolSettings settings) {
    this.settings = settings;
  }

  /** Queues a job, whose outcome appears in its output. */
  public synchronized void submit(RenderJob job) {
    if (closed) {
      job.output().fail(RenderFailure.closed());
      return;
    }
    if (isFull()) {
      bundles.forEach(each -> each.queue.removeIf(waiting -> waiting.job.output().ended()));
    }
    if (isFull()) {
      String why = "The renderer is busy, and its queue of " + settings.queue() + " is full.";
      job.output().fail(new RenderFailure(Reason.BUSY, why));
      return;
    }
    use(contextsOf(job.bundle())).queue.add(new Waiting(job));
    dispatch();
  }

  /** Jobs that only wait for a context to load are not held against the queue. */
  private boolean isFull() {
    long now = System.nanoTime();
    int onCores = count(worker -> worker.phase == Phase.RENDERING && holdsCore(worker, now));
    int places = Math.min(settings.most() - running(), Math.max(0, settings.kept() - onCores));
    return waiting() - places >= settings.queue();
  }

  /** Loads a bundle into the contexts that the pool keeps, and waits for that. */
  public void prepare(Bundle bundle) throws RenderFailure {
    prepare(bundle, settings.kept());
  }

  /** Loads a bundle into one context, and waits for that. */
  public void prepareOne(Bundle bundle) throws RenderFailure {
    prepare(bundle, 1);
  }

  /** Loads a bundle into enough contexts to take over from another, and waits for that. */
  void prepareSuccessor(Bundle bundle) throws RenderFailure {
    prepare(bundle, settings.parallel());
  }

  @SuppressWarnings("ReferenceEquality") // Each failed load has a failure of its own.
  private synchronized void prepare(Bundle bundle, int count) throws RenderFailure {
    BundleContexts contexts = contextsOf(bundle);
    RenderFailure earlier = contexts.loadFailure;
    contexts.wanted = Math.max(contexts.wanted, count);
    contexts.preparing++;
    try {
      dispatch();
      while (!closed && contexts.usable() < count) {
        if (contexts.loadFailure != null && contexts.loadFailure != earlier) {
          throw contexts.loadFailure;
        }
        wait();
      }
      if (closed) {
        throw RenderFailure.closed();
      }
      use(contexts);
    } catch (InterruptedException e) {
      throw RenderFailure.interrupted(e);
    } finally {
      contexts.preparing--;
    }
  }

  /** Whether some context holds a bundle. If none does, they begin to load it. */
  public synchronized boolean ready(Bundle bundle) {
    BundleContexts contexts = use(contextsOf(bundle));
    if (contexts.usable() > 0) {
      return !closed;
    }
    contexts.wanted = Math.max(contexts.wanted, settings.parallel());
    dispatch();
    return false;
  }

  /** Whether the pool is closed, or no context can be had for the bundle that was last used. */
  public synchronized boolean isBroken() {
    return closed
        || bundles.stream()
            .anyMatch(
                each ->
                    each.lastUse > 0
                        && each.lastUse == uses
                        && each.loadFailure != null
                        && each.usable() == 0);
  }

  public synchronized Load load() {
    return new Load(count(worker -> true), running(), waiting(), started, jit);
  }

  private BundleContexts contextsOf(Bundle bundle) {
    for (BundleContexts contexts : bundles) {
      if (contexts.bundle == bundle) {
        return contexts;
      }
    }
    BundleContexts contexts = new BundleContexts(bundle);
    bundles.add(contexts);
    return contexts;
  }

  private BundleContexts use(BundleContexts contexts) {
    contexts.lastUse = ++uses;
    contexts.lastUsedAt = System.nanoTime();
    return contexts;
  }

  /** Starts the renders and the contexts that there is room for. Call it after every change. */
  void dispatch() {
    long now = System.nanoTime();
    for (int i = 0; i < bundles.size() && !closed; i++) {
      BundleContexts contexts = bundles.get(i);
      startRenders(contexts, now);
      while (needsContext(contexts, now)) {
        RenderWorker worker = new RenderWorker(this, contexts.bundle);
        monitor().wake();
        worker.thread.start();
        contexts.workers.add(worker);
        started++;
      }
    }
  }

  private void startRenders(BundleContexts contexts, long now) {
    while (!contexts.queue.isEmpty()) {
      RenderJob job = contexts.queue.element().job;
      if (!job.output().ended()) {
        RenderWorker worker = contexts.idleWorker();
        if (worker == null || running() >= settings.most() || !hasFreeCore(now, false)) {
          return;
        }
        enter(worker, Phase.RENDERING, job.timeout());
        worker.job = job;
        worker.wake();
      }
      contexts.queue.remove();
    }
  }

  private boolean needsContext(BundleContexts contexts, long now) {
    boolean awaited = !contexts.queue.isEmpty();
    int usable = contexts.usable();
    if (contexts.workers.size() >= settings.most() || (!awaited && usable >= contexts.wanted)) {
      return false;
    }
    int loading = contexts.loading();
    if (contexts.pausesAfterFailure(now) && !(awaited && usable == 0)) {
      return false;
    }
    // One after another: the first parses the bundle for all, and a broken one fails once.
    if (loading == 0 && usable < Math.max(1, contexts.wanted)) {
      return true;
    }
    int soonIdle =
        contexts.count(worker -> worker.phase == Phase.OTHER_TASKS && holdsCore(worker, now));
    return usable > 0
        && contexts.idleWorker() == null
        && contexts.queue.size() > loading + soonIdle
        && hasFreeCore(now, true)
        && (usable + loading < settings.kept() || monitor().heap().hasRoomToGrow());
  }

  /** A context that loads holds up other loads, but no render that has a context to run in. */
  private boolean hasFreeCore(long now, boolean forLoading) {
    int taken =
        count(
            worker ->
                worker.phase == Phase.LOADING
                    ? forLoading && !worker.waiting
                    : holdsCore(worker, now));
    return taken < settings.parallel()
        && count(ContextPool::computes) < MOST_PER_CORE * settings.parallel();
  }

  private static boolean computes(RenderWorker worker) {
    return worker.phase != Phase.IDLE && !worker.waiting && !worker.isStopped();
  }

  private static boolean holdsCore(RenderWorker worker, long now) {
    return computes(worker) && now - worker.computingSince < SLICE_NANOS;
  }

  private int count(Predicate<RenderWorker> kind) {
    int count = 0;
    for (BundleContexts contexts : bundles) {
      count += contexts.count(kind);
    }
    return count;
  }

  private int running() {
    return count(worker -> worker.phase == Phase.RENDERING && !worker.isStopped());
  }

  private int waiting() {
    return bundles.stream().mapToInt(contexts -> contexts.queue.size()).sum();
  }

  private void enter(RenderWorker worker, Phase phase, Duration timeout) {
    worker.phase = phase;
    worker.timeout = timeout;
    worker.phaseSince = System.nanoTime();
    worker.computingSince = worker.phaseSince;
    if (phase != Phase.IDLE) {
      worker.heapAtPhaseStart = monitor().heap().mark(worker.thread);
      monitor().wake();
    }
  }

  private PoolMonitor monitor() {
    if (monitor == null) {
      monitor = new PoolMonitor(this, bundles);
    }
    return monitor;
  }

  // What the workers call.

  PoolSettings settings() {
    return settings;
  }

  ExecutorService hostThreads() {
    return hostThreads;
  }

  /** Starts with the first context. */
  RenderEngine engine() {
    synchronized (engineLock) {
      if (engine == null) {
        engine = new RenderEngine();
        jit = engine.jit();
      }
      return engine;
    }
  }

  synchronized void loaded(RenderWorker worker) {
    BundleContexts contexts = contextsOf(worker.bundle);
    contexts.loaded();
    contexts.wanted = Math.max(contexts.wanted, Math.min(contexts.usable() + 1, settings.kept()));
    idle(worker);
    notifyAll();
  }

  synchronized void waits(RenderWorker worker, boolean waiting) {
    worker.waiting = waiting;
    worker.computingSince = System.nanoTime();
    if (waiting) {
      dispatch();
    }
  }

  /**
   * Takes a worker's job from it.
   *
   * @param forLeftTasks how long it may run those, or null if there are none
   */
  synchronized void rendered(RenderWorker worker, @Nullable Duration forLeftTasks) {
    worker.job = null;
    worker.lastRenderEnd = System.nanoTime();
    if (forLeftTasks == null) {
      idle(worker);
    } else {
      enter(worker, Phase.OTHER_TASKS, forLeftTasks);
      dispatch();
    }
  }

  /** False if it was given a job just now. */
  synchronized boolean beginModuleTask(RenderWorker worker) {
    if (worker.job == null) {
      enter(worker, Phase.OTHER_TASKS, settings.timeout());
    }
    return worker.job == null;
  }

  synchronized void idle(RenderWorker worker) {
    enter(worker, Phase.IDLE, Duration.ZERO);
    dispatch();
  }

  /** Its context is closed, and a successor loads without waiting for a request. */
  synchronized void ended(RenderWorker worker, @Nullable RenderFailure failure) {
    BundleContexts contexts = contextsOf(worker.bundle);
    contexts.workers.remove(worker);
    RenderFailure why = failure == null ? RenderFailure.closed() : failure;
    RenderJob job = worker.job;
    if (worker.phase == Phase.LOADING && !closed) {
      failedToLoad(contexts, why);
    } else if (worker.phase == Phase.OTHER_TASKS && !closed) {
      Log.RENDERER.log(
          Level.WARNING,
          "A context is replaced because of a module's timer, or of work that a render left"
              + " behind. "
              + why.getMessage());
    }
    try {
      dispatch();
    } finally {
      if (job != null) {
        job.output().fail(why);
      }
      notifyAll();
    }
  }

  private void failedToLoad(BundleContexts contexts, RenderFailure cause) {
    String message = "The server entry failed to load: " + cause.getMessage();
    RenderFailure why =
        cause.reason() == Reason.BUNDLE
            ? cause
            : new RenderFailure(Reason.BUNDLE, message, cause.getCause());
    boolean first = contexts.loadFailure == null;
    boolean told = contexts.preparing > 0;
    if (contexts.failedToLoad(why)) {
      told |= !contexts.queue.isEmpty();
      failQueue(contexts, why);
    }
    if (first && !told) {
      Log.RENDERER.log(Level.ERROR, why.getMessage(), why.getCause());
    }
  }

  private static void failQueue(BundleContexts contexts, RenderFailure why) {
    contexts.queue.forEach(waiting -> waiting.job.output().fail(why));
    contexts.queue.clear();
  }

  /** Cancels all renders, and waits until every context is gone. */
  @Override
  public void close() {
    List<RenderWorker> all = new ArrayList<>();
    synchronized (this) {
      closed = true;
      for (BundleContexts contexts : bundles) {
        failQueue(contexts, RenderFailure.closed());
        all.addAll(contexts.workers);
      }
      all.forEach(worker -> worker.stop(RenderFailure.closed()));
      if (monitor != null) {
        monitor.close();
      }
      notifyAll();
    }
    try {
      for (RenderWorker worker : all) {
        TimeUnit.MINUTES.timedJoin(worker.thread, 1);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    hostThreads.shutdownNow();
    synchronized (engineLock) {
      if (engine != null) {
        engine.close();
      }
    }
  }
}
