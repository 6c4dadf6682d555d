package dev.babelbridge.ssr.internal.bundler.plugins;

import dev.babelbridge.ssr.internal.bundler.Link;
import dev.babelbridge.ssr.internal.bundler.Plugin;
import dev.babelbridge.ssr.internal.project.Project;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** The {@code alias} setting. esbuild looks an alias's target up from the project's folder. */
record Aliases(Link link) implements Plugin {
  @Override
  public void configure(List<String> flags) {
    link.project().alias().forEach((name, target) -> flags.add("--alias:" + name + "=" + target));
  }

  /** The file or folder that a specifier names through an alias or tsconfig's {@code paths}. */
  static Optional<Path> locate(Project project, String specifier) {
    Optional<Path> aliased =
        project.alias().entrySet().stream()
            .filter(alias -> (specifier + "/").startsWith(alias.getKey() + "/"))
            .max(Comparator.comparingInt(alias -> alias.getKey().length()))
            .map(alias -> alias.getValue() + specifier.substring(alias.getKey().length()))
            .map(path -> project.folder().resolve(path).normalize());
    return aliased.or(
        () ->
            project
                .tsConfig()
                .flatMap(config -> config.candidates(specifier).stream().findFirst()));
  }
}
