package dev.babelbridge.cli.console;

import java.util.concurrent.TimeUnit;

/** The line of a terminal that is written over while long work goes on. */
public final class ProgressLine {
  private static final long QUICK_MILLIS = 700;
  private static final long REDRAW_MILLIS = 100;
  private static final String ERASE = "\r\033[K";

  private final Shell shell;
  private final boolean shown;
  private long startNanos = System.nanoTime();
  private long drawnAt;
  private boolean drawn;

  /** Shows nothing unless it is wanted, and stderr is a terminal that can do it. */
  public ProgressLine(Shell shell, boolean wanted) {
    this.shell = shell;
    this.shown = wanted && shell.redraws();
  }

  /** Counts the time from now. */
  public void start() {
    startNanos = System.nanoTime();
    drawnAt = 0;
  }

  /** Draws a line such as "Compiling: 3 of 8, 2 s", unless the work is young or one is fresh. */
  public void show(String work, int done, int total) {
    show(work + ": " + done + " of " + total);
  }

  void show(String work) {
    long now = TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - startNanos);
    if (shown && now >= QUICK_MILLIS && now - drawnAt >= REDRAW_MILLIS) {
      drawnAt = now;
      drawn = true;
      shell.err().print(ERASE + work + ", " + now / 1000 + " s");
      shell.err().flush();
    }
  }

  /** Call before printing anything else. */
  public void clear() {
    if (drawn) {
      drawn = false;
      shell.err().print(ERASE);
      shell.err().flush();
    }
  }
}
