package dev.babelbridge.ssr.internal.bundler.plugins;

import dev.babelbridge.PartialConfig;
import dev.babelbridge.build.SourceFiles;
import dev.babelbridge.ssr.internal.bundler.Memo;
import dev.babelbridge.ssr.internal.project.Inputs;
import dev.babelbridge.ssr.internal.project.Project;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * Finds, in one build, the config files that may apply to a source. Babel could say so itself, but
 * only with an engine. Where a config turns out not to apply, no harm is done: esbuild removes the
 * JSX and the types. Thread-safe.
 */
final class BabelConfigs {
  private static final List<String> ENDINGS = List.of(".json", ".js", ".cjs", ".mjs", ".cts");

  /** Babel's options that only say where configs are, or which files they are for. */
  private static final Set<String> LOOKUP_ONLY =
      Set.of("caller configFile root rootMode babelrc babelrcRoots envName ignore only".split(" "));

  private final Map<String, ?> options;
  private final Inputs inputs;
  private final List<Path> projectWide;
  private final Memo<Path, List<Path>> byFolder = new Memo<>();
  private final Memo<List<Path>, Optional<MediaOnlyConfig>> asJson = new Memo<>();

  BabelConfigs(Project project, Inputs inputs) {
    this.options = project.given().options().asMap();
    this.inputs = inputs;
    this.projectWide = projectWide(project.folder());
  }

  /** Whether the bundler's own options make every source Babel's. */
  boolean optionsHavePlugins() {
    return !LOOKUP_ONLY.containsAll(options.keySet());
  }

  boolean optionsHavePresets() {
    return options.containsKey("presets") || options.containsKey("extends");
  }

  List<Path> applyingTo(Path file) {
    Path folder = file.resolveSibling("");
    return byFolder.get(
        folder, () -> Stream.concat(projectWide.stream(), nearby(folder).stream()).toList());
  }

  /** What these files come to, if that is only the media plugin. */
  Optional<MediaOnlyConfig> mediaOnly(List<Path> files, Supplier<Optional<PartialConfig>> merged) {
    if (files.stream()
        .noneMatch(file -> SourceFiles.isScript(String.valueOf(file.getFileName())))) {
      return asJson.get(files, () -> MediaOnlyConfig.ofJson(files));
    }
    boolean mayBe = asJson.get(files, () -> MediaOnlyConfig.byTheirLooks(files)).isPresent();
    return mayBe ? merged.get().flatMap(MediaOnlyConfig::of) : Optional.empty();
  }

  private List<Path> projectWide(Path project) {
    Object named = options.get("configFile");
    if (named != null) {
      return named.equals(false) ? List.of() : List.of(project.resolve(named.toString()));
    }
    Path root =
        options.containsKey("root")
            ? project.resolve(String.valueOf(options.get("root")))
            : project;
    String mode = String.valueOf(options.get("rootMode"));
    for (Path folder = root; folder != null; folder = folder.getParent()) {
      List<Path> found = present(folder, "babel.config", ".ts", ".mts");
      if (!found.isEmpty() || !mode.startsWith("upward")) {
        return found;
      }
    }
    // With "upward" it is an error that there is none, which is Babel's to report.
    return mode.equals("upward") ? List.of(root.resolve("babel.config.json")) : List.of();
  }

  /** Babel looks for a {@code .babelrc} as far up as the package's own folder. */
  private List<Path> nearby(Path start) {
    boolean wanted = !Objects.equals(options.get("babelrc"), false);
    for (Path folder = start; wanted && folder != null; folder = folder.getParent()) {
      List<Path> found = new ArrayList<>(present(folder, ".babelrc", ""));
      Path manifest = folder.resolve("package.json");
      boolean last = inputs.isFile(manifest);
      if (last && Packages.manifestOf(folder).containsKey("babel")) {
        found.add(manifest);
      }
      if (last || !found.isEmpty()) {
        return found;
      }
    }
    return List.of();
  }

  private List<Path> present(Path folder, String name, String... moreEndings) {
    return Stream.concat(ENDINGS.stream(), Stream.of(moreEndings))
        .map(ending -> folder.resolve(name + ending))
        .filter(inputs::isFile)
        .toList();
  }
}
