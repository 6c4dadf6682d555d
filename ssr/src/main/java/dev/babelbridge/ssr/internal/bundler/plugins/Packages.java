package dev.babelbridge.ssr.internal.bundler.plugins;

import dev.babelbridge.build.SourceFiles;
import dev.babelbridge.internal.json.Json;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;

/** Reads installed packages. What cannot be read is empty: esbuild reports it if it matters. */
final class Packages {
  private Packages() {}

  /** The name under which a package is installed. */
  static String nameOf(Path home) {
    String parent = String.valueOf(home.resolveSibling("").getFileName());
    return (parent.startsWith("@") ? parent + "/" : "") + home.getFileName();
  }

  static Map<?, ?> manifestOf(Path home) {
    try {
      return Json.parse(text(home.resolve("package.json"))) instanceof Map<?, ?> map
          ? map
          : Map.of();
    } catch (IllegalArgumentException e) {
      return Map.of();
    }
  }

  /** A file's text. The build does not come to depend on the file. */
  static String text(Path file) {
    try {
      return SourceFiles.read(file);
    } catch (IOException e) {
      return "";
    }
  }

  /** Whether CommonJS was compiled from an ES module, and so keeps its default export apart. */
  static boolean isCompiledModule(String code) {
    return code.contains("__esModule")
        && !code.matches("(?s).*module\\.exports\\s*=\\s*exports(\\.|\\[.)default.*");
  }
}
