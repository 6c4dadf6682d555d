package dev.babelbridge.spring;

import java.io.IOException;
import java.lang.StackWalker.StackFrame;
import java.lang.management.ManagementFactory;
import java.lang.module.ModuleFinder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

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
  /** The compiler fits this release of the JDK only. */
  private static final int JDK = 25;

  /** Set in the second JVM: the temporary folder with the compiler. */
  private static final String UNPACKED = "babel-bridge.jit.unpacked";

  /** These choose a compiler, make ours fail, or ask for what a second start would spoil. */
  private static final List<String> CONFLICTING_FLAGS =
      List.of(
          "--upgrade-module-path",
          "--limit-modules",
          "-XX:+EnableJVMCI",
          "-XX:-EnableJVMCI",
          "-XX:+UseShenandoahGC",
          "-Xint",
          "-XX:TieredStopAtLevel",
          "-agentlib:jdwp",
          "-Xrunjdwp",
          "-Xshare:on",
          "-XX:AOT",
          "-XX:ArchiveClassesAtExit",
          "-XX:CRaC");

  private Jit() {}

  /**
   * On Linux with JDK 25, starts the program again with the compiler's flags, and does not return.
   * The new JVM replaces this one in the same process. So it has the same process id, arguments,
   * environment and standard streams, and signals and the exit code work as before.
   *
   * <p>Call it first in {@code main}, since whatever comes before it runs twice.
   *
   * <p>It does nothing on another system or JDK, while edits are followed, under a debugger, or
   * when another program, such as a test runner, called {@code main}. To switch it off, set the
   * environment variable {@code BABEL_BRIDGE_JIT} or the system property {@code babel-bridge.jit}
   * to {@code false}. If it fails, it says why on standard error and returns.
   */
  public static void turnOn() {
    String unpacked = System.getProperty(UNPACKED);
    if (unpacked != null) {
      CompilerJars.deleteOnExit(Path.of(unpacked));
    } else if (isPossible() && isWanted()) {
      try {
        restart();
      } catch (IOException | ReflectiveOperationException | RuntimeException e) {
        Throwable cause = e.getCause() == null ? e : e.getCause();
        System.err.println("babel-bridge: the JIT stays off: " + cause);
      }
    }
  }

  private static boolean isPossible() {
    // A GraalVM has the compiler on already.
    return Runtime.version().feature() == JDK
        && ProcessImage.canBeReplaced()
        && ModuleLayer.boot().findModule("jdk.internal.vm.ci").isEmpty()
        && isCalledByTheProgramsMain();
  }

  private static boolean isWanted() {
    return !"false".equalsIgnoreCase(System.getenv("BABEL_BRIDGE_JIT"))
        && !"false".equalsIgnoreCase(System.getProperty("babel-bridge.jit"))
        && ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
            .noneMatch(flag -> CONFLICTING_FLAGS.stream().anyMatch(flag::startsWith))
        && BuildSources.find(Jit.class.getClassLoader()).isEmpty();
  }

  /** Otherwise the command line is another program's, which must not run twice. */
  private static boolean isCalledByTheProgramsMain() {
    List<StackFrame> callers =
        StackWalker.getInstance()
            .walk(frames -> frames.filter(frame -> !isLauncher(frame.getClassName())).toList());
    return callers.stream().map(StackFrame::getClassName).distinct().count() == 1
        && callers.get(callers.size() - 1).getMethodName().equals("main");
  }

  private static boolean isLauncher(String className) {
    return className.equals(Jit.class.getName())
        || className.startsWith("org.springframework.boot.loader.");
  }

  private static void restart() throws IOException, ReflectiveOperationException {
    Path folder = Files.createTempDirectory("babel-bridge-jit").toAbsolutePath();
    try {
      CompilerJars.unpack(folder);
      requireModules(folder);
      ProcessImage.replace(
          List.of(
              "-XX:+UnlockExperimentalVMOptions",
              "-XX:+EnableJVMCI",
              "--upgrade-module-path=" + folder,
              "--enable-native-access=ALL-UNNAMED",
              "--sun-misc-unsafe-memory-access=allow",
              "-D" + UNPACKED + "=" + folder));
    } finally {
      CompilerJars.delete(folder);
    }
  }

  /** A runtime made by jlink may lack some. The second JVM would then refuse to start. */
  private static void requireModules(Path folder) {
    ModuleFinder runtime = ModuleFinder.ofSystem();
    ModuleFinder compiler = ModuleFinder.of(folder);
    Stream<String> required =
        compiler.findAll().stream()
            .flatMap(module -> module.descriptor().requires().stream())
            .map(requires -> requires.name())
            .filter(name -> compiler.find(name).isEmpty());
    List<String> missing =
        Stream.concat(required, Stream.of("jdk.graal.compiler"))
            .filter(name -> runtime.find(name).isEmpty())
            .distinct()
            .sorted()
            .toList();
    if (!missing.isEmpty()) {
      throw new IllegalStateException("this Java runtime lacks the modules " + missing);
    }
  }
}
