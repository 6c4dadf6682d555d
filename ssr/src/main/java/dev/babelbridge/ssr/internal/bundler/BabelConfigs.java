package dev.babelbridge.ssr.internal.bundler;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.babelbridge.build.SourceFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;

/**
 * Tells, in one build, which sources surely have no Babel config. Babel could say so itself, but
 * its answer is not cached for a checkout at another path. Where a config turns out not to apply,
 * no harm is done: esbuild removes the JSX and the types.
 */
final class BabelConfigs {
  private final boolean projectWide;
  private final Map<Path, Boolean> byFolder = new ConcurrentHashMap<>();

  BabelConfigs(BundlerSettings settings) {
    projectWide =
        Stream.of("presets", "configFile", "extends", "root", "rootMode")
                .anyMatch(settings.options().asMap()::containsKey)
            || hasAny(settings.project(), "babel.config", ".ts", ".mts");
  }

  boolean mayApplyTo(Path file) {
    return projectWide || byFolder.computeIfAbsent(file.resolveSibling(""), BabelConfigs::nearby);
  }

  /** Babel looks for a {@code .babelrc} as far up as the package's own folder. */
  private static boolean nearby(Path start) {
    for (Path folder = start; folder != null; folder = folder.getParent()) {
      if (hasAny(folder, ".babelrc", "")) {
        return true;
      }
      Path manifest = folder.resolve("package.json");
      if (Files.exists(manifest)) {
        try {
          return new ObjectMapper().readTree(SourceFiles.read(manifest)).has("babel");
        } catch (IOException babelWillReportIt) {
          return true;
        }
      }
    }
    return false;
  }

  private static boolean hasAny(Path folder, String name, String... moreEndings) {
    return Stream.concat(Stream.of(".json", ".js", ".cjs", ".mjs", ".cts"), Stream.of(moreEndings))
        .anyMatch(ending -> Files.exists(folder.resolve(name + ending)));
  }
}
