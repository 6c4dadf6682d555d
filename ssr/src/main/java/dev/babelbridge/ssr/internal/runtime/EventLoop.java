package dev.babelbridge.ssr.internal.runtime;

import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Queue;
import java.util.TreeSet;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Future;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * The timers of one context, and its calls of the host. It belongs to the thread that made it: only
 * {@link #wake} is for others.
 */
final class EventLoop implements AutoCloseable {
  /** More calls wait their turn, as in a browser, so that one page cannot take all threads. */
  private static final int CALLS_AT_ONCE = 16;

  private record Timer(long dueNanos, long order, int id) {}

  private static final Comparator<Timer> SOONEST =
      Comparator.comparingLong(Timer::dueNanos).thenComparingLong(Timer::order);

  private final Thread thread = Thread.currentThread();
  private final ExecutorService hostThreads;
  private final long origin = System.nanoTime();
  private final NavigableSet<Timer> timers = new TreeSet<>(SOONEST);
  private final Map<Integer, Timer> timersById = new HashMap<>();
  private final Map<Integer, HostCall> calls = new HashMap<>();
  private final Queue<HostCall> unstarted = new ArrayDeque<>();
  private final Queue<Runnable> answers = new ConcurrentLinkedQueue<>();
  private long scheduled;

  /** The clock stands still during a task, so that its timers fire in the order of their delays. */
  private long taskStartNanos = -1;

  EventLoop(ExecutorService hostThreads) {
    this.hostThreads = hostThreads;
  }

  /** Call this before JavaScript runs, unless {@link #runDueTask} runs it. */
  void beginTask() {
    taskStartNanos = -1;
  }

  void schedule(int id, double delayMillis) {
    if (taskStartNanos < 0) {
      taskStartNanos = now();
    }
    Timer timer = new Timer(taskStartNanos + (long) (delayMillis * 1e6), scheduled++, id);
    timers.add(timer);
    timersById.put(id, timer);
  }

  /**
   * Runs work on another thread, and then on this one what it returns, or {@code failed}.
   *
   * @param ofRender whether {@link #cancelCallsOfRender} ends it
   */
  void callHost(int id, boolean ofRender, Callable<Runnable> work, Consumer<Throwable> failed) {
    HostCall call = new HostCall(id, ofRender, work, failed);
    calls.put(id, call);
    unstarted.add(call);
    startCalls();
  }

  private void startCalls() {
    while (!unstarted.isEmpty() && calls.size() - unstarted.size() < CALLS_AT_ONCE) {
      unstarted.remove().start();
    }
  }

  /** Forgets a timer, or interrupts a call of the host. */
  void cancel(int id) {
    Timer timer = timersById.remove(id);
    if (timer != null) {
      timers.remove(timer);
    }
    HostCall call = calls.get(id);
    if (call != null) {
      call.cancel();
      startCalls();
    }
  }

  void cancelCallsOfRender() {
    if (!calls.isEmpty()) {
      calls.values().stream().filter(call -> call.ofRender).toList().forEach(HostCall::cancel);
      startCalls();
    }
  }

  /** Whether nothing can ever happen again. */
  boolean exhausted() {
    return timers.isEmpty() && calls.isEmpty();
  }

  boolean hasDueTask() {
    return !answers.isEmpty() || (!timers.isEmpty() && timers.first().dueNanos() <= now());
  }

  /** Call this only if {@link #hasDueTask}. */
  void runDueTask(IntConsumer fireTimer) {
    beginTask();
    Runnable answer = answers.poll();
    if (answer != null) {
      answer.run();
    } else {
      int id = timers.first().id();
      cancel(id);
      fireTimer.accept(id);
    }
  }

  /** Waits until a task is due or {@link #wake} is called. It may return sooner. */
  void await() {
    if (answers.isEmpty()) {
      LockSupport.parkNanos(timers.isEmpty() ? Long.MAX_VALUE : timers.first().dueNanos() - now());
    }
    // Only the closing of a context interrupts its thread, and that is told by other means.
    Thread.interrupted();
  }

  void wake() {
    LockSupport.unpark(thread);
  }

  private long now() {
    return System.nanoTime() - origin;
  }

  @Override
  public void close() {
    List.copyOf(calls.values()).forEach(HostCall::cancel);
  }

  private final class HostCall {
    private final int id;
    private final boolean ofRender;
    private final Callable<Runnable> work;
    private final Consumer<Throwable> failed;
    private @Nullable Future<?> running;

    HostCall(int id, boolean ofRender, Callable<Runnable> work, Consumer<Throwable> failed) {
      this.id = id;
      this.ofRender = ofRender;
      this.work = work;
      this.failed = failed;
    }

    void start() {
      try {
        running = hostThreads.submit(this::run);
      } catch (RejectedExecutionException noThread) {
        answer(() -> failed.accept(noThread));
      }
    }

    private void run() {
      try {
        answer(work.call());
      } catch (Exception | Error e) {
        answer(() -> failed.accept(e));
      }
    }

    private void answer(Runnable outcome) {
      answers.add(
          () -> {
            if (calls.remove(id, this)) {
              startCalls();
              outcome.run();
            }
          });
      wake();
    }

    void cancel() {
      calls.remove(id);
      if (running == null) {
        unstarted.remove(this);
      } else {
        running.cancel(true);
      }
    }
  }
}
