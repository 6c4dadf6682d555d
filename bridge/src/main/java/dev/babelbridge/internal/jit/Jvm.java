package dev.babelbridge.internal.jit;

import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** What this JVM's version and flags mean for the JIT. Each reason comes with its remedy. */
final class Jvm {
  static final List<String> JVMCI_FLAGS =
      List.of("-XX:+UnlockExperimentalVMOptions", "-XX:+EnableJVMCI");
  static final String COMPILER_FLAG = "--upgrade-module-path";

  /** The compiler fits this release of the JDK only, from this update on. */
  private static final Runtime.Version OLDEST = Runtime.Version.parse("25.0.3");

  /** With these, the compiler does not work, or the JVM does not start with it. */
  private static final List<String> HOSTILE_FLAGS =
      List.of(
          "-XX:-EnableJVMCI",
          "-XX:+UseShenandoahGC",
          "-Xint",
          "-XX:-UseCompiler",
          "-XX:TieredStopAtLevel",
          "-Xshare:on",
          "-XX:AOT",
          "-XX:ArchiveClassesAtExit",
          "-XX:+RecordDynamicDumpInfo",
          "-XX:+AutoCreateSharedArchive");

  /** The compiler can work beside these, but a second start would spoil what they ask for. */
  private static final List<String> ONE_START_FLAGS =
      List.of("--limit-modules", "-agentlib:jdwp", "-Xrunjdwp", "-XX:CRaC");

  private Jvm() {}

  static Optional<String> switchedOff() {
    if ("false".equalsIgnoreCase(System.getenv("BABEL_BRIDGE_JIT"))) {
      return Optional.of("BABEL_BRIDGE_JIT is false");
    }
    return Optional.ofNullable(System.getProperty("babel-bridge.jit"))
        .filter("false"::equalsIgnoreCase)
        .map(off -> "it is switched off by --no-jit or -Dbabel-bridge.jit=false");
  }

  /** What keeps the compiler from working, however it is set up. */
  static List<String> obstacles() {
    List<String> reasons = new ArrayList<>();
    Runtime.Version version = Runtime.version();
    if (version.feature() != OLDEST.feature() || version.update() < OLDEST.update()) {
      reasons.add(
          "this is JDK %s, and the compiler needs JDK %s or a later update of %d"
              .formatted(System.getProperty("java.version"), OLDEST, OLDEST.feature()));
    }
    given(HOSTILE_FLAGS).forEach(flag -> reasons.add("it does not work with " + flag));
    return reasons;
  }

  static Optional<String> flagAgainstRestart() {
    return given(ONE_START_FLAGS).findFirst();
  }

  static boolean hasJvmci() {
    return ModuleLayer.boot().findModule("jdk.internal.vm.ci").isPresent();
  }

  /**
   * Whether the user has given it a compiler, or it is a GraalVM. A stock JDK's module is empty.
   */
  static boolean hasCompiler() {
    return given(List.of(COMPILER_FLAG)).findAny().isPresent()
        || Stream.of("jdk.graal.compiler", "jdk.internal.vm.compiler")
            .flatMap(name -> ModuleLayer.boot().findModule(name).stream())
            .anyMatch(module -> !module.getPackages().isEmpty());
  }

  /** Those of the compiler's flags that the JVM was started without. */
  static List<String> missingFlags() {
    Stream<String> all = Stream.concat(JVMCI_FLAGS.stream(), Stream.of(COMPILER_FLAG));
    return all.filter(flag -> given(List.of(flag)).findAny().isEmpty())
        .filter(flag -> !flag.equals(COMPILER_FLAG) || !hasCompiler())
        .toList();
  }

  /** Without their values, which may be secrets. */
  private static Stream<String> given(List<String> starts) {
    return ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
        .filter(flag -> starts.stream().anyMatch(flag::startsWith))
        .filter(flag -> !flag.equals("-XX:TieredStopAtLevel=4") && !flag.equals("-XX:AOTMode=off"))
        .map(flag -> flag.replaceFirst("=.*", ""));
  }
}
