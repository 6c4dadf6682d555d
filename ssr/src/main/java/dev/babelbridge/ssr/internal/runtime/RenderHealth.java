package dev.babelbridge.ssr.internal.runtime;

import dev.babelbridge.ssr.internal.runtime.RenderFailure.Reason;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/** What the recent renders say of a renderer. Thread-safe. */
public final class RenderHealth {
  private static final long SECOND = 1_000_000_000;

  /** Longer than the gaps between refusals under a steady overload. */
  private static final long OVERLOAD_NANOS = 10 * SECOND;

  /** A server that was taken out of service gets no page that could show it to be well again. */
  private static final long FAILING_NANOS = 60 * SECOND;

  private static final long RECENT_NANOS = 5 * SECOND;

  private final LongSupplier clock;
  private long refusedAt;
  private long failedAt;
  private long succeededAt;
  private int failuresInARow;

  /** With a clock in nanoseconds. */
  public RenderHealth(LongSupplier clock) {
    this.clock = clock;
    long longAgo = clock.getAsLong() - FAILING_NANOS;
    this.refusedAt = longAgo;
    this.failedAt = longAgo;
    this.succeededAt = longAgo;
  }

  /** Notes how a render ended. A page of status 500 or above has failed too. */
  public synchronized void record(int status, @Nullable RenderFailure failure) {
    long now = clock.getAsLong();
    if (failure == null && status < 500) {
      succeededAt = now;
      failuresInARow = 0;
    } else if (failure != null && failure.reason() == Reason.BUSY) {
      refusedAt = now;
    } else if (failure == null || failure.reason() != Reason.CANCELLED) {
      failuresInARow = now - failedAt < FAILING_NANOS ? Math.min(failuresInARow + 1, 1000) : 1;
      failedAt = now;
    }
  }

  public synchronized boolean overloaded() {
    return clock.getAsLong() - refusedAt < OVERLOAD_NANOS;
  }

  /** Soon after a good page it takes a longer run of failures, which chance does not explain. */
  public synchronized boolean failing() {
    long now = clock.getAsLong();
    return now - failedAt < FAILING_NANOS
        && failuresInARow >= (now - succeededAt < RECENT_NANOS ? 10 : 3);
  }
}
