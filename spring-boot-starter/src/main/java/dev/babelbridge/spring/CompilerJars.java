package dev.babelbridge.spring;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.net.JarURLConnection;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;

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

  static void unpack(Path folder) throws IOException {
    for (Map.Entry<String, String> jar : JARS.entrySet()) {
      try (InputStream in = jarWith(jar.getValue()).openStream()) {
        Files.copy(in, folder.resolve(jar.getKey()));
      }
    }
  }

  static void delete(Path folder) throws IOException {
    for (String jar : JARS.keySet()) {
      Files.deleteIfExists(folder.resolve(jar));
    }
    Files.delete(folder);
  }

  static void deleteOnExit(Path folder) {
    // What is registered first is deleted last.
    folder.toFile().deleteOnExit();
    JARS.keySet().forEach(jar -> folder.resolve(jar).toFile().deleteOnExit());
  }

  private static URL jarWith(String file) throws IOException {
    URL url = CompilerJars.class.getClassLoader().getResource(file);
    if (url != null && url.openConnection() instanceof JarURLConnection entry) {
      return entry.getJarFileURL();
    }
    throw new FileNotFoundException("org.graalvm.compiler:compiler is not on the class path");
  }
}
