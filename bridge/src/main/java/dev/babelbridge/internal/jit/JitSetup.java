package dev.babelbridge.internal.jit;

import java.io.IOException;
import java.lang.StackWalker.StackFrame;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Gives the JVM the compiler by starting it again, and remembers why it did not. */
public final class JitSetup {
  /** Set in the second JVM: the temporary folder with the compiler. */
  private static final String UNPACKED = "babel-bridge.jit.unpacked";

  private static final String BY_HAND =
      "start Java with the compiler's flags, as docs/jit.md shows";

  private static volatile @Nullable String leftOff;
  private static volatile @Nullable String notRestarted;

  private JitSetup() {}

  /** Returns only in the second JVM, or if there is to be none. */
  public static void turnOn() {
    String unpacked = System.getProperty(UNPACKED);
    try {
      if (unpacked != null) {
        ProcessFolder.hold(Path.of(unpacked));
      } else if (leftOff == null
          && Jvm.switchedOff().isEmpty()
          && Jvm.obstacles().isEmpty()
          && !Jvm.hasCompiler()) {
        notRestarted = whyNoRestart().or(CompilerJars::whyMissing).orElse(null);
        if (notRestarted == null) {
          notRestarted = restart();
        }
      }
    } catch (IOException e) {
      notRestarted =
          "the compiler cannot be unpacked to %s (%s): name a writable folder in java.io.tmpdir"
              .formatted(System.getProperty("java.io.tmpdir"), e);
    }
    prepareEngine();
  }

  /** Call before GraalJS starts, which reads these settings once. */
  public static void prepareEngine() {
    ResourceCache.prepare();
    if (Jvm.hasJvmci() && !Jvm.hasCompiler() && CompilerJars.whyMissing().isEmpty()) {
      // It would take the compiler from the class path, where that fails and takes GraalJS along.
      System.setProperty("truffle.UseFallbackRuntime", "true");
    }
  }

  public static void leaveOff(String reason) {
    leftOff = reason;
  }

  /**
   * The reasons, each with its remedy, for a JVM whose JIT is off.
   *
   * @param enginesOwn what GraalJS says, for when all seems to be in order
   */
  public static String whyOff(Supplier<String> enginesOwn) {
    Optional<String> choice = Optional.ofNullable(leftOff).or(Jvm::switchedOff);
    if (choice.isPresent() && !Jvm.hasCompiler()) {
      return choice.get();
    }
    List<String> reasons = new ArrayList<>(Jvm.obstacles());
    if (reasons.isEmpty()) {
      Optional.ofNullable(notRestarted).or(JitSetup::missingSetup).ifPresent(reasons::add);
    }
    ResourceCache.whyUnusable().ifPresent(reasons::add);
    return reasons.isEmpty() ? enginesOwn.get() : String.join("; and ", reasons);
  }

  private static Optional<String> missingSetup() {
    if (Jvm.hasJvmci() || Jvm.hasCompiler()) {
      boolean graalVm = System.getProperty("java.vendor.version", "").contains("GraalVM");
      List<String> flags = graalVm ? List.of() : Jvm.missingFlags();
      return flags.isEmpty()
          ? Optional.empty()
          : Optional.of(
              "Java was started without " + String.join(" ", flags) + ": see docs/jit.md");
    }
    String remedy =
        ProcessImage.canBeReplaced()
            ? "call Jit.turnOn() first in main"
                + CompilerJars.whyMissing().map("; and "::concat).orElse("")
            : BY_HAND;
    return Optional.of("nothing turned it on: " + remedy);
  }

  private static Optional<String> whyNoRestart() {
    if (!ProcessImage.canBeReplaced()) {
      return Optional.of("Jit.turnOn() works only with the java command on Linux: " + BY_HAND);
    }
    if (!isCalledByTheProgramsMain()) {
      return Optional.of(
          "Jit.turnOn() was not called by the main method that the JVM started, as in a test");
    }
    return Jvm.flagAgainstRestart()
        .map(flag -> "Jit.turnOn() does not start the JVM again under " + flag + ": " + BY_HAND);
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
    return className.matches("dev\\.babelbridge\\.[a-z.]+\\.Jit(Setup)?")
        || className.startsWith("org.springframework.boot.loader.");
  }

  /** Returns only if it fails, with the reason. */
  private static String restart() throws IOException {
    Path folder = ProcessFolder.create();
    try {
      CompilerJars.unpack(folder);
      List<String> missing = CompilerJars.missingModules(folder);
      return missing.isEmpty()
          ? replaceJvm(folder)
          : "this Java runtime lacks the modules " + missing + ": add them with jlink";
    } catch (RuntimeException e) {
      return "the compiler's jars cannot be used (" + e + ")";
    } finally {
      ProcessFolder.delete(folder);
    }
  }

  private static String replaceJvm(Path compiler) {
    List<String> flags = new ArrayList<>(Jvm.JVMCI_FLAGS);
    flags.add(Jvm.COMPILER_FLAG + "=" + compiler);
    flags.add("--enable-native-access=ALL-UNNAMED");
    flags.add("--sun-misc-unsafe-memory-access=allow");
    flags.add("-D" + UNPACKED + "=" + compiler);
    try {
      ProcessImage.replace(flags);
      return "the JVM could not be started again: " + BY_HAND;
    } catch (IOException | ReflectiveOperationException | RuntimeException e) {
      Throwable cause = e.getCause() == null ? e : e.getCause();
      return "the JVM could not be started again (" + cause + "): " + BY_HAND;
    }
  }
}
