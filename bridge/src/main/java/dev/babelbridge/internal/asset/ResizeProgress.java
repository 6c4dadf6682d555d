package dev.babelbridge.internal.asset;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.BiConsumer;

/** Counts the images that one {@code Babel} has to resize, from when it last had none. */
public final class ResizeProgress {
  private final List<BiConsumer<Integer, Integer>> listeners = new CopyOnWriteArrayList<>();
  private int done;
  private int total;

  /** Tells a listener how many are done, of how many, until the returned action is run. */
  public Runnable listen(BiConsumer<Integer, Integer> listener) {
    listeners.add(listener);
    return () -> listeners.remove(listener);
  }

  synchronized void add(int images) {
    if (done == total) {
      done = 0;
      total = 0;
    }
    total += images;
    tell();
  }

  synchronized void finish(int images) {
    if (images > 0) {
      done += images;
      tell();
    }
  }

  private void tell() {
    listeners.forEach(listener -> listener.accept(done, total));
  }
}
