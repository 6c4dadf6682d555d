package dev.babelbridge.server.compile;

import dev.babelbridge.Babel;
import dev.babelbridge.BabelException;
import dev.babelbridge.server.files.Roots;
import dev.babelbridge.server.http.HttpError;
import java.util.Objects;
import org.eclipse.jetty.http.HttpStatus;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Warms Babel up in the background, trying again for as long as the project's config is broken. */
public final class WarmUp implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger("dev.babelbridge.server.BabelServer");
  private static final long RETRY_MILLIS = 1000;

  private final Babel babel;
  private final Roots roots;
  private final Thread thread = new Thread(this::run, "babel-bridge-warm-up");
  private volatile @Nullable HttpError obstacle =
      new HttpError(HttpStatus.SERVICE_UNAVAILABLE_503, "Babel is warming up");

  public WarmUp(Babel babel, Roots roots) {
    this.babel = babel;
    this.roots = roots;
  }

  public void start() {
    thread.setDaemon(true);
    thread.start();
  }

  boolean ready() {
    return obstacle == null;
  }

  /** Throws what stands in the way, if anything does. */
  public void check() {
    HttpError current = obstacle;
    if (current != null) {
      throw current;
    }
  }

  private void run() {
    String logged = null;
    try {
      for (BabelException failure = attempt(); failure != null; failure = attempt()) {
        if (failure.kind() == BabelException.Kind.CANCELLED) {
          return;
        }
        obstacle = BabelErrors.ofProject(HttpStatus.SERVICE_UNAVAILABLE_503, failure, roots);
        if (!Objects.equals(logged, failure.getMessage())) {
          logged = failure.getMessage();
          LOG.error("Not ready: {}", logged);
        }
        Thread.sleep(RETRY_MILLIS);
      }
      obstacle = null;
    } catch (InterruptedException closing) {
      Thread.currentThread().interrupt();
    }
  }

  private @Nullable BabelException attempt() {
    try {
      babel.warmUp();
      return null;
    } catch (BabelException e) {
      // A plugin that refuses the sample has been loaded all the same.
      return e.kind() == BabelException.Kind.SOURCE ? null : e;
    }
  }

  @Override
  public void close() {
    thread.interrupt();
    try {
      thread.join();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
