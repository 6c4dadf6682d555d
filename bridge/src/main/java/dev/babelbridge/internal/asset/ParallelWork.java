package dev.babelbridge.internal.asset;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;

/** File work that is shared among the cores. The JVM's common pool is left to the application. */
final class ParallelWork<T> {
  private static final int ITEMS_PER_THREAD = 4;
  private static final int MAX_THREADS = 8;

  private final List<T> items;
  private final Consumer<T> work;
  private final AtomicInteger next = new AtomicInteger();
  private final List<FutureTask<Boolean>> helpers = new ArrayList<>();

  private ParallelWork(List<T> items, Consumer<T> work) {
    this.items = items;
    this.work = work;
  }

  /** Returns when all items are done. The calling thread takes its share. */
  static <T> void forEach(List<T> items, Consumer<T> work) throws InterruptedException {
    start(items, work).finish();
  }

  /** Starts on the other cores, and leaves one to the caller. A few items get no thread at all. */
  static <T> ParallelWork<T> start(List<T> items, Consumer<T> work) {
    ParallelWork<T> started = new ParallelWork<>(items, work);
    int cores = Math.min(MAX_THREADS, Runtime.getRuntime().availableProcessors());
    for (int i = 1; i < Math.min(cores, items.size() / ITEMS_PER_THREAD); i++) {
      FutureTask<Boolean> task = new FutureTask<>(started::takeShare, true);
      started.helpers.add(task);
      Thread thread = new Thread(task, "babel-bridge-media");
      thread.setDaemon(true);
      thread.start();
    }
    return started;
  }

  boolean hasThreads() {
    return !helpers.isEmpty();
  }

  /** Lets no further item begin. */
  void dropTheRest() {
    next.set(items.size());
  }

  /** Also interrupts the items that have begun. */
  void cancel() {
    dropTheRest();
    helpers.forEach(helper -> helper.cancel(true));
  }

  /** Joins in, and returns when no item is left or running. */
  void finish() throws InterruptedException {
    try {
      takeShare();
      if (Thread.interrupted()) {
        throw new InterruptedException();
      }
      for (FutureTask<Boolean> helper : helpers) {
        helper.get();
      }
    } catch (ExecutionException e) {
      throw new IllegalStateException(e.getCause());
    } finally {
      cancel();
    }
  }

  private void takeShare() {
    int index;
    while (!Thread.currentThread().isInterrupted()
        && (index = next.getAndIncrement()) < items.size()) {
      work.accept(items.get(index));
    }
  }
}
