package dev.babelbridge.internal.engine;

import java.time.Duration;
import java.util.function.Supplier;

/**
 * The time that a job has left. It does not run while Babel itself is being loaded, so that a job
 * is not failed for being the first.
 */
final class Deadline {
  private final long allowed;
  private long spent;
  private long since;
  private int pauses = 1;

  /** Starts paused. */
  Deadline(Duration timeout) {
    this.allowed = timeout.toDays() > 36_500 ? Long.MAX_VALUE / 2 : timeout.toNanos();
  }

  synchronized void resume() {
    if (--pauses == 0) {
      since = System.nanoTime();
    }
  }

  private synchronized void pause() {
    if (pauses++ == 0) {
      spent += System.nanoTime() - since;
    }
  }

  <T> T excluding(Supplier<T> work) {
    pause();
    try {
      return work.get();
    } finally {
      resume();
    }
  }

  synchronized long remainingNanos() {
    return allowed - spent - (pauses == 0 ? System.nanoTime() - since : 0);
  }
}
