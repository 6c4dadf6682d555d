package dev.babelbridge.server;

import io.javalin.http.HttpStatus;
import java.math.BigDecimal;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;

/** The bounded queue in front of the engine: first come, first served. */
final class Admission {
  private final int threads;
  private final int capacity;
  private final Limits limits;
  private final Semaphore places;
  private final Semaphore turns;

  Admission(int threads, Limits limits) {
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
  <T> T run(Supplier<T> work) {
    if (!places.tryAcquire()) {
      throw new Rejection(
          HttpStatus.TOO_MANY_REQUESTS,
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
        throw new Rejection(
            HttpStatus.GATEWAY_TIMEOUT,
            "timed out: no thread came free within the deadline of " + seconds + " s");
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new Rejection(HttpStatus.SERVICE_UNAVAILABLE, "The server is shutting down");
    }
  }

  /** How many requests can be compiling or waiting at once. */
  int capacity() {
    return capacity;
  }

  int running() {
    return threads - turns.availablePermits();
  }

  int waiting() {
    return turns.getQueueLength();
  }
}
