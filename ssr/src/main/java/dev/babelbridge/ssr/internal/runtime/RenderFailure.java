package dev.babelbridge.ssr.internal.runtime;

import org.jspecify.annotations.Nullable;

/** Why a render gave no page, or only a part of it. */
public final class RenderFailure extends Exception {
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

  RenderFailure(Reason reason, String message) {
    this(reason, message, null);
  }

  RenderFailure(Reason reason, String message, @Nullable Throwable cause) {
    super(message, cause, false, false);
    this.reason = reason;
  }

  static RenderFailure closed() {
    return new RenderFailure(Reason.CANCELLED, "The renderer was closed.");
  }

  /** Also sets the thread's flag again. */
  public static RenderFailure interrupted(InterruptedException cause) {
    Thread.currentThread().interrupt();
    return new RenderFailure(Reason.CANCELLED, "The thread was interrupted.", cause);
  }

  public Reason reason() {
    return reason;
  }
}
