package dev.babelbridge.ssr.internal.format;

import org.jspecify.annotations.Nullable;

/** A bundle that is missing, damaged or of an unknown format. */
public final class UnusableBundle extends RuntimeException {
  public UnusableBundle(String message, @Nullable Throwable cause) {
    super(message, cause);
  }
}
