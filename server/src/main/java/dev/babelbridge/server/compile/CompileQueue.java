package dev.babelbridge.server.compile;

import dev.babelbridge.server.http.HttpError;
import java.math.BigDecimal;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.eclipse.jetty.http.HttpStatus;

/** The bounded queue in front of the engine: first come, first served. */
public final class CompileQueue {
  private final int threads;
  private final int capacity;
  private final Limits limits;
  private final Semaphore places;
  private final Semaphore turns;

  public CompileQueue(int threads, Limits limits) {
    this.threads = threads;
    this.capacity = (int) Math.min((long) threads + limits.queue(), Integer.MAX_VALUE / 2);
    this.limits = limits;
    this.places = new Semaphore(capacity);
    this.turns = new Semaphore(threads, true);
  }

  /**
   * Does the work in its turn. Waiting does not shorten the time to compile: work that is cut off
   * costs a warm context, and so an overload would feed itself.
   */
  public <T> T run(Supplier<T> work) {
    if (!places.tryAcquire()) {
      throw new HttpError(
          HttpStatus.TOO_MANY_REQUESTS_429,
          "The queue is full at " + limits.queue() + " requests (--queue). Try again shortly");
    }
    try {
      awaitTurn();
      try {
        return work.get();
      } finally {
        turns.release();
      }
    } finally {
      places.release();
    }
  }

  private void awaitTurn() {
    long millis = limits.timeout().toMillis();
    try {
      if (!turns.tryAcquire(millis, TimeUnit.MILLISECONDS)) {
        String seconds = BigDecimal.valueOf(millis, 3).stripTrailingZeros().toPlainString();
        throw new HttpError(
            HttpStatus.GATEWAY_TIMEOUT_504,
            "timed out: no thread came free within the deadline of " + seconds + " s");
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new HttpError(HttpStatus.SERVICE_UNAVAILABLE_503, "The server is shutting down");
    }
  }

  /** How many requests can be compiling or waiting at once. */
  public int capacity() {
    return capacity;
  }

  int running() {
    return threads - turns.availablePermits();
  }

  int waiting() {
    return turns.getQueueLength();
  }
}
