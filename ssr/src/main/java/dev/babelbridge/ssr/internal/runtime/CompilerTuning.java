package dev.babelbridge.ssr.internal.runtime;

import java.io.IOException;
import java.lang.System.Logger.Level;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.management.JMException;
import javax.management.ObjectName;

/**
 * Shortens the JIT's warm-up on a machine with few cores.
 *
 * <p>The Graal compiler is a large Java program. HotSpot would run it as slow, profiling code while
 * its own optimizing compiler, C2, spent a core on it for minutes. Excluded from C2, it gets plain
 * machine code at once, and the core goes to the pages. No other code is affected.
 */
final class CompilerTuning {
  /** From here on there is a core to spare for C2. */
  private static final int ENOUGH_CORES = 4;

  private static final String DIRECTIVES =
      """
      [{match: ["jdk/graal/compiler/*.*", "org/graalvm/compiler/*.*", "jdk/vm/ci/*.*",
                "org/graalvm/collections/*.*"],
        c2: {Exclude: true}}]
      """;

  private CompilerTuning() {}

  /** Call it once, in a JVM that has the JIT. */
  static void apply() {
    if (Runtime.getRuntime().availableProcessors() >= ENOUGH_CORES) {
      return;
    }
    try {
      Path file = Files.createTempFile("babel-bridge-directives", ".json");
      try {
        Files.writeString(file, DIRECTIVES);
        ManagementFactory.getPlatformMBeanServer()
            .invoke(
                new ObjectName("com.sun.management:type=DiagnosticCommand"),
                "compilerDirectivesAdd",
                new Object[] {new String[] {'"' + file.toString() + '"'}},
                new String[] {String[].class.getName()});
      } finally {
        Files.delete(file);
      }
    } catch (IOException | JMException | RuntimeException e) {
      Log.RENDERER.log(Level.DEBUG, "The JIT warms up without its tuning.", e);
    }
  }
}
