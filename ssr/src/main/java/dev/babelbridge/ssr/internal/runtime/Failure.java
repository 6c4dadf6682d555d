package dev.babelbridge.ssr.internal.runtime;

import org.jspecify.annotations.Nullable;

/** Why a render gave no page, or only a part of it. */
public final class Failure extends Exception {
  /** As in the public exception. */
  public enum Reason {
    FAILED,
    TIMEOUT,
    STACK_OVERFLOW,
    TOO_LARGE,
    BUSY,
    BUNDLE,
    CANCELLED
  }

  private final Reason reason;

  Failure(Reason reason, String message) {
    this(reason, message, null);
  }

  Failure(Reason reason, String message, @Nullable Throwable cause) {
    super(message, cause, false, false);
    this.reason = reason;
  }

  static Failure closed() {
    return new Failure(Reason.CANCELLED, "The renderer was closed.");
  }

  public Reason reason() {
    return reason;
  }
}
