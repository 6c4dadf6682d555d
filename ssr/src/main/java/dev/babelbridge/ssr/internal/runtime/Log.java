package dev.babelbridge.ssr.internal.runtime;

/** The loggers. The JDK's facade reaches whichever framework the host has, and needs none. */
public final class Log {
  public static final System.Logger RENDERER = System.getLogger("dev.babelbridge.ssr");

  /** The app's {@code console}. */
  static final System.Logger CONSOLE = System.getLogger("dev.babelbridge.ssr.console");

  private Log() {}
}
