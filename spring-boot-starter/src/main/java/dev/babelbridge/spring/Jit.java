package dev.babelbridge.spring;

/**
 * Turns on the JIT compiler for JavaScript, which makes a warm page several times faster.
 *
 * <pre>{@code
 * public static void main(String[] args) {
 *   Jit.turnOn();
 *   SpringApplication.run(Application.class, args);
 * }
 * }</pre>
 */
public final class Jit {
  private Jit() {}

  /**
   * Does what {@link dev.babelbridge.polyglot.Jit#turnOn} does, except in dev mode, where the
   * interpreter starts sooner. Call it first in {@code main}, since whatever comes before it runs
   * twice. If the JIT stays off, the renderer logs why.
   */
  public static void turnOn() {
    if (BuildSources.find(Jit.class.getClassLoader()).isPresent()) {
      dev.babelbridge.polyglot.Jit.leaveOff("the application runs in dev mode");
    }
    dev.babelbridge.polyglot.Jit.turnOn();
  }
}
