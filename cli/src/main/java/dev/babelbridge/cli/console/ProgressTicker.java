package dev.babelbridge.cli.console;

import java.util.concurrent.TimeUnit;

/**
 * Says what a long build is doing, also while one step takes seconds. A terminal gets a line that
 * is written over, and a log gets a line every few seconds.
 */
public final class ProgressTicker implements AutoCloseable {
  private static final long TICK_MILLIS = 200;
  private static final long LOG_MILLIS = 5000;

  private final Shell shell;
  private final ProgressLine line;
  private final Thread thread = new Thread(this::tick, "babel-bridge-progress");
  private volatile String work = "Starting";
  private boolean closed;

  public ProgressTicker(Shell shell, boolean wanted) {
    this.shell = shell;
    this.line = new ProgressLine(shell, wanted);
    if (wanted) {
      thread.setDaemon(true);
      thread.start();
    }
  }

  public void doing(String next) {
    work = next;
  }

  private synchronized void tick() {
    long start = System.nanoTime();
    long logged = 0;
    try {
      while (!closed) {
        long now = TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - start);
        if (shell.redraws()) {
          line.show(work);
        } else if (now - logged >= LOG_MILLIS) {
          logged = now;
          // Not on stderr, where a script may take any line for a warning.
          shell.out().println(work + ", " + now / 1000 + " s");
        }
        wait(TICK_MILLIS);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  /** Call before printing anything else. */
  @Override
  public synchronized void close() {
    closed = true;
    notifyAll();
    line.clear();
  }
}
