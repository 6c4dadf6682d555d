package dev.babelbridge.ssr.internal.esbuild;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Optional;

/** Takes part in a build, on many threads at once. An empty answer leaves the work to esbuild. */
public interface Plugin {
  /** Where an import leads. */
  Optional<Target> resolve(Import request, BuildContext build);

  /** The content of a file. The suffix is the specifier's query or fragment. */
  Optional<Content> load(Path file, String suffix);

  /**
   * One import.
   *
   * @param importer an absolute path, or empty for the entry
   * @param kind such as {@code import-statement}, {@code require-call} or {@code url-token}
   */
  record Import(String specifier, String importer, String folder, String kind) {}

  /** A file, or for an external import the text to leave in the output. */
  record Target(String path, String suffix, boolean external, boolean sideEffects) {
    public static Target file(Path file, String suffix) {
      return new Target(file.toString(), suffix, false, true);
    }

    public static Target external(String text) {
      return new Target(text, "", true, true);
    }
  }

  /** Source text, and the name of esbuild's loader for it. */
  record Content(String text, String loader) {
    byte[] bytes() {
      return text.getBytes(StandardCharsets.UTF_8);
    }
  }
}
