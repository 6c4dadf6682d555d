package dev.babelbridge.ssr.internal.dev;

import java.time.Duration;
import java.util.concurrent.TimeUnit;

/** Work on a thread of its own, which is done once for any number of requests that came before. */
final class Chore implements AutoCloseable {
  private final Thread thread;
  private boolean requested;
  private long dueAt;

  Chore(String name, Runnable work) {
    this.thread =
        new Thread(
            () -> {
              while (awaitRequest()) {
                try {
                  work.run();
                } catch (RuntimeException reportedInTheStatus) {
                  // Each part keeps why it failed.
                }
              }
            },
            "babel-bridge-dev-" + name);
    thread.setDaemon(true);
    thread.start();
  }

  /** A later request replaces the delay of one that waits. */
  synchronized void request(Duration delay) {
    requested = true;
    dueAt = System.nanoTime() + delay.toNanos();
    notifyAll();
  }

  private synchronized boolean awaitRequest() {
    try {
      while (!requested || dueAt - System.nanoTime() > 0) {
        if (requested) {
          TimeUnit.NANOSECONDS.timedWait(this, dueAt - System.nanoTime());
        } else {
          wait();
        }
      }
      requested = false;
      return !Thread.currentThread().isInterrupted();
    } catch (InterruptedException closed) {
      return false;
    }
  }

  @Override
  public void close() {
    thread.interrupt();
  }
}
