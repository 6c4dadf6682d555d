package dev.babelbridge;

import dev.babelbridge.internal.Packaged;
import dev.babelbridge.internal.engine.SharedEngine;

/**
 * What is running, for a {@code --version} or a bug report. See also {@link Babel#babelVersion}.
 */
public final class Versions {
  private Versions() {}

  /** The version of babel-bridge, such as {@code 0.1.0}. */
  public static String library() {
    return Packaged.version();
  }

  /**
   * The JavaScript engine and how it runs code, such as {@code GraalJS 25.0.3 (interpreter)}.
   * Asking starts the engine, if it is not running.
   */
  public static String engine() {
    return SharedEngine.describe();
  }
}
