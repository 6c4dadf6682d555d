package dev.babelbridge.ssr.internal.esbuild;

import java.nio.file.Path;
import java.util.Optional;

/** Takes part in a run, on many threads at once. An empty answer leaves the work to esbuild. */
public interface Hooks {
  /** Where an import leads. */
  Optional<Target> resolve(Import request);

  /** The content of a file or of a made module. The suffix is the specifier's query or fragment. */
  Optional<Content> load(Path file, String suffix);

  /** Source text, and the name of esbuild's loader for it. */
  record Content(String text, String loader) {}

  /** Thrown by a hook, it becomes an error at the import. */
  final class Refusal extends RuntimeException {
    public Refusal(String reason) {
      super(reason, null, false, false);
    }
  }
}
