package dev.babelbridge.ssr.internal.esbuild;

import org.jspecify.annotations.Nullable;

/** esbuild is missing, did not start or stopped. The message is a sentence for the user. */
public final class EsbuildException extends RuntimeException {
  EsbuildException(String message, @Nullable Throwable cause) {
    super(message, cause);
  }
}
