package dev.babelbridge.polyglot;

import dev.babelbridge.internal.engine.GraalSetup;
import org.graalvm.polyglot.Engine;

/** Makes GraalJS engines that behave alike in every application. */
public final class Engines {
  private Engines() {}

  /**
   * Starts an engine for JavaScript that ignores the JVM's {@code -Dpolyglot.*} properties. So does
   * every context that is given this engine; a context without one reads those properties. With the
   * JIT, a function that would fill the heap while it is compiled stays in the interpreter.
   *
   * @throws IllegalStateException with the cause and the remedy, if GraalJS cannot work here: it is
   *     missing, its version does not fit, or a shaded jar has lost what it needs
   */
  public static Engine.Builder newBuilder() {
    GraalSetup.verify();
    return GraalSetup.builder();
  }
}
