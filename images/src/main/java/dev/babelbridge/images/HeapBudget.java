package dev.babelbridge.images;

import java.io.IOException;
import java.util.concurrent.Semaphore;

/** Lets as many images be worked on at once as fit into a share of the heap. */
final class HeapBudget {
  private static final int MEGABYTE = 1 << 20;

  private final int megabytes;
  private final Semaphore free;

  interface Work<T> {
    T run() throws IOException, InterruptedException;
  }

  HeapBudget(long bytes) {
    this.megabytes = (int) Math.min(Integer.MAX_VALUE, bytes / MEGABYTE + 1);
    this.free = new Semaphore(megabytes, true);
  }

  /** Work that needs more than the share runs alone. So does, once more, work that ran short. */
  <T> T with(long bytes, Work<T> work) throws IOException, InterruptedException {
    int needed = (int) Math.min(megabytes, bytes / MEGABYTE + 1);
    free.acquire(needed);
    try {
      return work.run();
    } catch (OutOfMemoryError e) {
      if (needed == megabytes) {
        throw new IOException(
            "its pixels do not fit into the heap of %d MB. Give the JVM more (-Xmx), or shrink it"
                .formatted(Runtime.getRuntime().maxMemory() / MEGABYTE),
            e);
      }
    } finally {
      free.release(needed);
    }
    return with((long) megabytes * MEGABYTE, work);
  }
}
