package dev.babelbridge.ssr.internal.runtime;

import dev.babelbridge.ssr.internal.format.Bundle;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/**
 * A queue of renders, and the threads that take them, each with a context of its own.
 *
 * <p>Threads start on demand. A job stays in the queue while a context loads, so it goes to
 * whichever is ready first. Of the idle ones, that which worked last goes first.
 */
public final class ContextPool implements AutoCloseable {
  /** Room for several times the depth of calls that Node allows. */
  private static final long STACK_BYTES = 32L << 20;

  private final int size;
  private final int maxWaiting;
  private final String environmentJson;
  private final PoolResources resources;

  private final ReentrantLock lock = new ReentrantLock();
  private final Condition prepared = lock.newCondition();
  private final Deque<RenderJob> queue = new ArrayDeque<>();
  private final Deque<Lane> idle = new ArrayDeque<>();
  private final List<Lane> lanes = new ArrayList<>();
  private int running;
  private long started;
  private boolean closed;

  /** Counts at one moment. */
  public record Load(int contexts, int running, int waiting, long started, boolean jit) {}

  /**
   * A pool with no context yet.
   *
   * @param environmentJson {@code process.env}
   */
  public ContextPool(int size, int maxWaiting, String environmentJson) {
    this.size = size;
    this.maxWaiting = maxWaiting;
    this.environmentJson = environmentJson;
    this.resources = new PoolResources(size);
  }

  /** Queues a job, whose outcome appears in its output. */
  public void submit(RenderJob job) throws Failure {
    lock.lock();
    try {
      if (closed) {
        throw Failure.closed();
      }
      if (isFull() && !(queue.removeIf(waiting -> waiting.output().ended()) && !isFull())) {
        throw new Failure(
            Failure.Reason.BUSY,
            "All " + size + " contexts are busy, and the queue of " + maxWaiting + " is full.");
      }
      queue.add(job);
      if (!idle.isEmpty()) {
        idle.pop().woken.signal();
      } else if (lanes.size() < size && queue.size() > lanes.size() - running) {
        addLane();
      }
    } finally {
      lock.unlock();
    }
  }

  private boolean isFull() {
    return queue.size() + running - size >= maxWaiting;
  }

  /** Loads a bundle into every context, and waits for that. */
  public void prepare(Bundle bundle) throws Failure {
    lock.lock();
    try {
      // One after another: the first parses the bundle for all, and a broken one fails once.
      for (int i = 0; i < size && !closed; i++) {
        Lane lane = i < lanes.size() ? lanes.get(i) : addLane();
        lane.toPrepare = bundle;
        idle.remove(lane);
        lane.woken.signal();
        while (lane.toPrepare != null && !closed) {
          prepared.awaitUninterruptibly();
        }
        if (lane.preparing != null) {
          throw lane.preparing;
        }
      }
      if (closed) {
        throw Failure.closed();
      }
    } finally {
      lock.unlock();
    }
  }

  /** Whether some context holds a bundle. If none does, one begins to load it. */
  public boolean ready(Bundle bundle) {
    lock.lock();
    try {
      if (lanes.stream().anyMatch(lane -> lane.worker.holds(bundle))) {
        return true;
      }
      if (!closed) {
        Lane lane = lanes.isEmpty() ? addLane() : lanes.get(0);
        lane.toPrepare = bundle;
        idle.remove(lane);
        lane.woken.signal();
      }
      return false;
    } finally {
      lock.unlock();
    }
  }

  private Lane addLane() {
    Lane lane = new Lane();
    lanes.add(lane);
    lane.thread.start();
    return lane;
  }

  public Load load() {
    lock.lock();
    try {
      return new Load(lanes.size(), running, queue.size(), started, resources.jit());
    } finally {
      lock.unlock();
    }
  }

  /** Cancels all renders, and waits until every context and thread is gone. */
  @Override
  public void close() {
    List<Lane> all;
    lock.lock();
    try {
      closed = true;
      queue.forEach(job -> job.output().fail(Failure.closed()));
      queue.clear();
      all = List.copyOf(lanes);
      all.forEach(lane -> lane.woken.signal());
      prepared.signalAll();
    } finally {
      lock.unlock();
    }
    all.forEach(lane -> lane.worker.stop());
    try {
      for (Lane lane : all) {
        TimeUnit.MINUTES.timedJoin(lane.thread, 1);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    resources.close();
  }

  /** One thread of the pool. Its methods run with the lock, and give it up for JavaScript. */
  private final class Lane {
    final RenderWorker worker = new RenderWorker(resources, environmentJson);
    final Thread thread = PoolResources.daemon(this::run, "render", STACK_BYTES);
    final Condition woken = lock.newCondition();
    @Nullable Bundle toPrepare;

    /** How the last preparation failed. */
    @Nullable Failure preparing;

    private interface Step {
      void run() throws Failure;
    }

    private void run() {
      lock.lock();
      try {
        while (!closed) {
          RenderJob next = queue.peek();
          if (toPrepare != null) {
            preparing = worker.holds(toPrepare) ? null : load(toPrepare);
            toPrepare = null;
            prepared.signalAll();
          } else if (next == null) {
            idle.push(this);
            woken.awaitUninterruptibly();
            idle.remove(this);
          } else if (next.output().ended()) {
            queue.remove();
          } else if (worker.holds(next.bundle())) {
            render(queue.remove());
          } else {
            loadFor(next.bundle());
          }
        }
      } finally {
        lock.unlock();
        worker.discard();
      }
    }

    /** A bundle that does not load fails all that wait for it, which would fare no better. */
    private void loadFor(Bundle bundle) {
      Failure failure = load(bundle);
      if (failure != null) {
        queue.stream()
            .filter(job -> job.bundle() == bundle)
            .forEach(job -> job.output().fail(failure));
      }
    }

    private @Nullable Failure load(Bundle bundle) {
      started++;
      return unlocked(() -> worker.load(bundle));
    }

    /** The page ends only when this lane counts as free, so its caller's next finds it so. */
    private void render(RenderJob job) {
      running++;
      Failure failure = unlocked(() -> worker.render(job));
      running--;
      if (failure == null) {
        job.output().finish();
      } else {
        job.output().fail(failure);
      }
    }

    private @Nullable Failure unlocked(Step step) {
      lock.unlock();
      try {
        step.run();
        return null;
      } catch (Failure e) {
        return e;
      } catch (RuntimeException | Error e) {
        return new Failure(Failure.Reason.FAILED, "The JavaScript engine failed: " + e, e);
      } finally {
        lock.lock();
      }
    }
  }
}
