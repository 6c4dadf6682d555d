package dev.babelbridge.internal.jit;

import dev.babelbridge.internal.Packaged;
import java.io.IOException;
import java.io.InputStream;
import java.lang.module.ModuleFinder;
import java.net.JarURLConnection;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The JIT compiler's jars. The JVM takes them only as files, and they may lie inside a Boot jar.
 */
final class CompilerJars {
  /** Each jar, and a file by which the class loader finds it. */
  private static final Map<String, String> JARS =
      Map.of(
          "compiler.jar", "jdk/graal/compiler/core/GraalCompiler.class",
          "truffle-compiler.jar", "com/oracle/truffle/compiler/TruffleCompiler.class",
          "collections.jar", "org/graalvm/collections/EconomicMap.class",
          "word.jar", "org/graalvm/word/WordBase.class");

  private CompilerJars() {}

  /** Why they cannot be unpacked, with the remedy. */
  static Optional<String> whyMissing() {
    List<Optional<URL>> jars = JARS.values().stream().map(CompilerJars::jarWith).toList();
    if (jars.stream().anyMatch(Optional::isEmpty)) {
      return Optional.of(
          "the compiler is not on the class path: add the dependency org.graalvm.compiler:compiler:"
              + Packaged.graalVersion());
    }
    return jars.stream().map(Object::toString).distinct().count() == JARS.size()
        ? Optional.empty()
        : Optional.of(
            "the compiler's jars are merged into one: keep them apart, as a Spring Boot jar does");
  }

  static void unpack(Path folder) throws IOException {
    for (Map.Entry<String, String> jar : JARS.entrySet()) {
      try (InputStream in = jarWith(jar.getValue()).orElseThrow().openStream()) {
        Files.copy(in, folder.resolve(jar.getKey()));
      }
    }
  }

  /** A runtime made by jlink may lack some. A JVM would then refuse to start with the jars. */
  static List<String> missingModules(Path unpacked) {
    ModuleFinder runtime = ModuleFinder.ofSystem();
    ModuleFinder compiler = ModuleFinder.of(unpacked);
    Stream<String> required =
        compiler.findAll().stream()
            .flatMap(module -> module.descriptor().requires().stream())
            .map(requires -> requires.name())
            .filter(name -> compiler.find(name).isEmpty());
    return Stream.concat(required, Stream.of("jdk.graal.compiler"))
        .filter(name -> runtime.find(name).isEmpty())
        .distinct()
        .sorted()
        .toList();
  }

  private static Optional<URL> jarWith(String file) {
    URL url = CompilerJars.class.getClassLoader().getResource(file);
    try {
      return url != null && url.openConnection() instanceof JarURLConnection entry
          ? Optional.of(entry.getJarFileURL())
          : Optional.empty();
    } catch (IOException unreadable) {
      return Optional.empty();
    }
  }
}
