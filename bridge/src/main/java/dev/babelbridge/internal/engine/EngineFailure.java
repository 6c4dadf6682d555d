package dev.babelbridge.internal.engine;

import org.jspecify.annotations.Nullable;

/** A job ended without a reply from Babel. */
public final class EngineFailure extends Exception {
  /** How it ended. */
  public enum Cause {
    TIMEOUT,
    STACK_OVERFLOW,
    CANCELLED,
    CRASH
  }

  private final Cause why;

  EngineFailure(Cause why, String message, @Nullable Throwable cause) {
    super(message, cause);
    this.why = why;
  }

  static EngineFailure stackOverflow() {
    return new EngineFailure(
        Cause.STACK_OVERFLOW,
        "stack overflow: the code is nested too deeply, or a plugin recurses without end",
        null);
  }

  public Cause why() {
    return why;
  }
}
