package dev.babelbridge.internal.asset;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;

/** Spreads file work over the cores. The JVM's common pool is left to the application. */
final class ParallelWork {
  private static final int ITEMS_PER_THREAD = 4;
  private static final int MAX_THREADS = 8;

  private ParallelWork() {}

  /** Returns when all items are done. The calling thread takes its share. */
  static <T> void forEach(List<T> items, Consumer<T> work) throws InterruptedException {
    AtomicInteger next = new AtomicInteger();
    Runnable share =
        () -> {
          int index;
          while (!Thread.currentThread().isInterrupted()
              && (index = next.getAndIncrement()) < items.size()) {
            work.accept(items.get(index));
          }
        };
    int cores = Math.min(MAX_THREADS, Runtime.getRuntime().availableProcessors());
    List<FutureTask<Boolean>> others = new ArrayList<>();
    try {
      for (int i = 1; i < Math.min(cores, items.size() / ITEMS_PER_THREAD); i++) {
        FutureTask<Boolean> task = new FutureTask<>(share, true);
        others.add(task);
        Thread thread = new Thread(task, "babel-bridge-media");
        thread.setDaemon(true);
        thread.start();
      }
      share.run();
      if (Thread.interrupted()) {
        throw new InterruptedException();
      }
      for (FutureTask<Boolean> other : others) {
        other.get();
      }
    } catch (ExecutionException e) {
      throw new IllegalStateException(e.getCause());
    } finally {
      others.forEach(other -> other.cancel(true));
    }
  }
}
