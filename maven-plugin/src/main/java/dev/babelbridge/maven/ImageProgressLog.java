package dev.babelbridge.maven;

import dev.babelbridge.ImageProgressListener;
import java.time.Duration;
import org.apache.maven.plugin.logging.Log;

/** Shows that a build which resizes images is still at work, with a line now and then. */
final class ImageProgressLog implements ImageProgressListener {
  private static final long PAUSE_NANOS = Duration.ofSeconds(5).toNanos();

  private final Log log;
  private long lastLine = System.nanoTime();

  ImageProgressLog(Log log) {
    this.log = log;
  }

  @Override
  public synchronized void progress(int done, int total) {
    if (System.nanoTime() - lastLine >= PAUSE_NANOS) {
      lastLine = System.nanoTime();
      log.info("Resizing images: " + done + " of " + total);
    }
  }
}
