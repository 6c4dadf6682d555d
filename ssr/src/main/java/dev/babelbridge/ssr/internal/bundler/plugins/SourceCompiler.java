package dev.babelbridge.ssr.internal.bundler.plugins;

import dev.babelbridge.Babel;
import dev.babelbridge.BabelException;
import dev.babelbridge.Options;
import dev.babelbridge.PartialConfig;
import dev.babelbridge.TransformResult;
import dev.babelbridge.build.SourceFiles;
import dev.babelbridge.ssr.internal.bundler.Build;
import dev.babelbridge.ssr.internal.bundler.Memo;
import dev.babelbridge.ssr.internal.bundler.Source;
import dev.babelbridge.ssr.internal.project.Problem;
import dev.babelbridge.ssr.internal.project.Project;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Babel's part in one build. A file is compiled once for both sides, unless its config asks which
 * side it is for. Thread-safe.
 */
final class SourceCompiler {
  private static final String SIDE = "isServer";

  /** What Babel made of a source: a result, or else an error. */
  private record Outcome(@Nullable TransformResult result, @Nullable BabelException error) {
    Set<Path> dependencies() {
      return result != null ? result.dependencies() : Objects.requireNonNull(error).dependencies();
    }
  }

  private record Key(Path file, boolean server) {}

  private final Build build;
  private final Project project;
  private final Babel babel;
  private final BabelConfigs configs;
  private final Memo<Key, Outcome> outcomes = new Memo<>();
  private final Memo<Path, Boolean> asking = new Memo<>();

  SourceCompiler(Build build) {
    this.build = build;
    this.project = build.project();
    this.babel = build.tools().babel();
    this.configs = new BabelConfigs(project, build.inputs());
  }

  /** Whether Babel might change a source in a way that esbuild would not. */
  boolean hasWorkIn(Source source) {
    if (configs.optionsHavePlugins()) {
      return true;
    }
    List<Path> files = configs.applyingTo(source.file());
    return !files.isEmpty()
        && !configs
            .mediaOnly(files, () -> pluginsOf(source))
            .filter(only -> !only.mayImport(source.text()))
            .isPresent();
  }

  /** The config as Babel has merged it, for one that cannot be read without running it. */
  private Optional<PartialConfig> pluginsOf(Source source) {
    try {
      String name = asBabelKnowsIt(source.file()).toString();
      return Optional.of(babel.loadPartialConfig(withCaller(true).filename(name).build()));
    } catch (BabelException compilingWillReportIt) {
      return Optional.empty();
    }
  }

  Source compile(Source source, boolean server) {
    Path file = source.file();
    Outcome outcome = outcomes.get(new Key(file, true), () -> run(source, true));
    if (!server && outcome.dependencies().stream().anyMatch(read -> asksForSide(read, file))) {
      outcome = outcomes.get(new Key(file, false), () -> run(source, false));
    }
    build.inputs().dependOn(outcome.dependencies());
    TransformResult result = outcome.result();
    if (result == null) {
      report(file, Objects.requireNonNull(outcome.error()));
      return Source.empty(file);
    }
    build.progress().compiled(file, result.cached());
    result.warnings().forEach(build.findings()::warn);
    result.mediaFiles().forEach(build.publicFiles()::addMedia);
    return result.ignored() ? source : source.with(result.code(), result.sourceMap().orElse(null));
  }

  /** Whether a config, preset or plugin that was loaded for a source spells the caller's flag. */
  private boolean asksForSide(Path read, Path source) {
    return !read.equals(source)
        && asking.get(
            read,
            () ->
                SourceFiles.isScript(String.valueOf(read.getFileName()))
                    && Packages.text(read).contains(SIDE));
  }

  private void report(Path file, BabelException e) {
    if (e.kind() == BabelException.Kind.CONFIG) {
      build
          .findings()
          .failOnce(e.reason().replace(asBabelKnowsIt(file).toString(), ""), Problem.of(e));
    } else {
      build.findings().fail(Problem.of(e));
    }
  }

  private Outcome run(Source source, boolean server) {
    Path named = asBabelKnowsIt(source.file());
    Options.Builder options = optionsFor(source, server);
    try {
      // A plugin may have edited the text, or the file may be in a legacy encoding.
      return new Outcome(
          Packages.text(source.file()).equals(source.text())
              ? babel.transformFile(named, options.build())
              : babel.transform(source.text(), options.filename(named.toString()).build()),
          null);
    } catch (BabelException e) {
      return new Outcome(null, e);
    }
  }

  /** A {@code .babelrc} applies only below Babel's folder, which may be entered through a link. */
  private Path asBabelKnowsIt(Path file) {
    return file.startsWith(project.folder())
        ? babel.cwd().resolve(project.folder().relativize(file))
        : file;
  }

  /** The caller tells presets to leave imports to the linker. */
  private Options.Builder withCaller(boolean server) {
    Map<String, Object> caller = new TreeMap<>(Map.of("name", "babel-bridge", SIDE, server));
    Stream.of("StaticESM", "DynamicImport", "TopLevelAwait", "ExportNamespaceFrom")
        .forEach(feature -> caller.put("supports" + feature, true));
    return project.given().options().toBuilder().set("caller", caller);
  }

  private Options.Builder optionsFor(Source source, boolean server) {
    String loader = source.loader();
    Options.Builder options = withCaller(server);
    boolean seven = babel.babelVersion().startsWith("7.");
    if (!configs.optionsHavePresets() && configs.applyingTo(source.file()).isEmpty()) {
      Map<String, Object> types = seven ? Map.of("allowDeclareFields", true) : Map.of();
      options.set("sourceType", "unambiguous");
      options.plugin("@babel/plugin-syntax-decorators", Map.of("version", "legacy"));
      options.preset(
          loader.equals("jsx") ? "@babel/preset-flow" : "@babel/preset-typescript", types);
      if (!loader.equals("ts")) {
        options.preset(
            "@babel/preset-react",
            Map.of(
                "runtime",
                "automatic",
                "importSource",
                project.jsxImportSource(),
                "development",
                false));
      }
    }
    // A config written for Vite has only plugins, and leaves JSX and types to esbuild.
    List<Object> plugins = new ArrayList<>();
    if (options.build().asMap().get("plugins") instanceof List<?> given) {
      plugins.addAll(given);
    }
    if (!loader.equals("jsx")) {
      Map<String, Object> syntax = seven ? Map.of("isTSX", loader.equals("tsx")) : Map.of();
      plugins.add(List.of("@babel/plugin-syntax-typescript", syntax, "bundler-typescript"));
    }
    if (!loader.equals("ts")) {
      plugins.add(List.of("@babel/plugin-syntax-jsx", Map.of(), "bundler-jsx"));
    }
    return options.set("plugins", plugins).sourceMaps(true);
  }
}
