package dev.babelbridge.buildsteps;

import dev.babelbridge.ImageProgressListener;
import java.time.Duration;

/** Shows that a long step is still at work, with a line now and then. */
final class ProgressLog {
  private static final long PAUSE_NANOS = Duration.ofSeconds(5).toNanos();

  private final StepLog log;
  private final String work;
  private long lastLine = System.nanoTime();

  ProgressLog(StepLog log, String work) {
    this.log = log;
    this.work = work;
  }

  static ImageProgressListener ofImages(StepLog log) {
    return new ProgressLog(log, "Resizing images")::show;
  }

  synchronized void show(int done, int total) {
    if (System.nanoTime() - lastLine >= PAUSE_NANOS) {
      lastLine = System.nanoTime();
      log.info(work + ": " + done + " of " + total);
    }
  }
}
