package dev.babelbridge.polyglot;

import dev.babelbridge.internal.engine.GraalSetup;
import dev.babelbridge.internal.jit.JitSetup;
import java.util.Optional;

/**
 * The JIT compiler for JavaScript, which makes a server that runs for long several times faster.
 *
 * <pre>{@code
 * public static void main(String[] args) {
 *   Jit.turnOn();
 *   // Start the server.
 * }
 * }</pre>
 */
public final class Jit {
  private Jit() {}

  /**
   * Starts the program again with the compiler's flags. The new JVM replaces this one in the same
   * process. So it has the same process id, arguments, environment and standard streams, and
   * signals and the exit code work as before. Call it first in {@code main}, since whatever comes
   * before it runs twice.
   *
   * <p>It needs Linux, JDK 25.0.3 or a later update of 25, and {@code
   * org.graalvm.compiler:compiler} on the class path. It does nothing without them, under a
   * debugger, when another program such as a test runner called {@code main}, or when the
   * environment variable {@code BABEL_BRIDGE_JIT} or the system property {@code babel-bridge.jit}
   * is {@code false}. It never throws: {@link #whyOff} tells what stood in the way.
   */
  public static void turnOn() {
    JitSetup.turnOn();
  }

  /**
   * Records that the program does without the JIT on purpose, so that {@link #whyOff} gives no
   * advice. A later {@link #turnOn} does nothing.
   *
   * @param reason continues "The JIT is off, because"
   */
  public static void leaveOff(String reason) {
    JitSetup.leaveOff(reason);
  }

  /**
   * Returns why JavaScript is only interpreted in this JVM, and what to do about it, in words that
   * continue "The JIT is off, because". It is empty if the JIT is on.
   */
  public static Optional<String> whyOff() {
    return GraalSetup.hasCompiler()
        ? Optional.empty()
        : Optional.of(JitSetup.whyOff(GraalSetup::whyNoCompiler));
  }
}
