package dev.babelbridge.ssr.internal.styles;

import dev.babelbridge.ssr.internal.bundler.FileNames;
import dev.babelbridge.ssr.internal.esbuild.BuildContext;
import dev.babelbridge.ssr.internal.esbuild.BuildOptions;
import dev.babelbridge.ssr.internal.esbuild.Esbuild;
import dev.babelbridge.ssr.internal.esbuild.Hooks;
import dev.babelbridge.ssr.internal.esbuild.Import;
import dev.babelbridge.ssr.internal.esbuild.LinkResult;
import dev.babelbridge.ssr.internal.esbuild.Target;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Translates a tool's configs and plugins with esbuild, which saves loading Babel for them. */
final class EsModules {
  /** As under Vite and jiti, an ES module has CommonJS's variables too. See {@code compile.js}. */
  private static final BuildOptions OPTIONS =
      new BuildOptions(
          List.of(Map.entry("module", "module")),
          List.of(
              "--outdir=.",
              "--format=cjs",
              "--target=es2022",
              "--supported:dynamic-import=false",
              "--define:import.meta=__importMeta",
              "--define:require=__require",
              "--define:__filename=__file",
              "--define:__dirname=__folder"),
          ".",
          ".");

  private EsModules() {}

  /** Empty for a text that needs Babel, or whose fault Babel is to name. */
  static Optional<String> toCommonJs(Esbuild esbuild, Path file, String text) {
    Hooks hooks =
        new Hooks() {
          @Override
          public Optional<Target> resolve(Import entry) {
            // For a file that it knows to be an ES module, esbuild ignores __esModule.
            return Optional.of(Target.made("module", ""));
          }

          @Override
          public Optional<Content> load(Path path, String suffix) {
            return Optional.of(new Content(text, FileNames.scriptLoader(file).orElse("js")));
          }
        };
    try (BuildContext context = esbuild.open(OPTIONS)) {
      LinkResult result = context.run(hooks);
      return result.errors().isEmpty() ? Optional.of(result.text(".js")) : Optional.empty();
    }
  }
}
