package dev.babelbridge.ssr.internal.runtime;

import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Future;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.IntConsumer;

/**
 * The timers and background work of one render. Each render has a new one, so that nothing that it
 * leaves behind can run in another's turn. Only {@link #wake} is for other threads.
 */
final class EventLoop implements AutoCloseable {
  private record Timer(long dueNanos, long order, int id) {}

  private static final Comparator<Timer> SOONEST =
      Comparator.comparingLong(Timer::dueNanos).thenComparingLong(Timer::order);

  private final long origin = System.nanoTime();
  private final NavigableSet<Timer> timers = new TreeSet<>(SOONEST);
  private final Map<Integer, Timer> timersById = new HashMap<>();
  private final Map<Integer, Future<?>> background = new HashMap<>();
  private final BlockingQueue<Runnable> ready = new LinkedBlockingQueue<>();
  private long scheduled;

  /** The clock stands still during a task, so that its timers fire in the order of their delays. */
  private long taskStartNanos = -1;

  void schedule(int id, double delayMillis) {
    if (taskStartNanos < 0) {
      taskStartNanos = now();
    }
    Timer timer = new Timer(taskStartNanos + (long) (delayMillis * 1e6), scheduled++, id);
    timers.add(timer);
    timersById.put(id, timer);
  }

  /** Runs work on another thread, and then what it returns on this one. */
  void runInBackground(int id, ExecutorService threads, Callable<Runnable> work) {
    background.put(
        id,
        threads.submit(
            () -> {
              Runnable result = work.call();
              return ready.add(
                  () -> {
                    if (background.remove(id) != null) {
                      result.run();
                    }
                  });
            }));
  }

  /** Forgets a timer, or interrupts background work. */
  void cancel(int id) {
    Timer timer = timersById.remove(id);
    if (timer != null) {
      timers.remove(timer);
    }
    Future<?> work = background.remove(id);
    if (work != null) {
      work.cancel(true);
    }
  }

  /** Ends the wait of {@link #runNext}. */
  void wake() {
    ready.add(() -> {});
  }

  /** Whether nothing can ever happen again. */
  boolean exhausted() {
    return timers.isEmpty() && background.isEmpty();
  }

  /** Waits for one task, and runs it. */
  void runNext(IntConsumer fireTimer) throws InterruptedException {
    taskStartNanos = -1;
    Runnable task =
        timers.isEmpty()
            ? ready.take()
            : ready.poll(timers.first().dueNanos() - now(), TimeUnit.NANOSECONDS);
    if (task != null) {
      task.run();
      return;
    }
    int id = timers.first().id();
    cancel(id);
    fireTimer.accept(id);
  }

  private long now() {
    return System.nanoTime() - origin;
  }

  @Override
  public void close() {
    background.values().forEach(work -> work.cancel(true));
  }
}
