package dev.babelbridge.ssr.internal.bundler;

import dev.babelbridge.Babel;
import dev.babelbridge.BabelException;
import dev.babelbridge.Options;
import dev.babelbridge.TransformResult;
import dev.babelbridge.build.SourceMaps;
import dev.babelbridge.ssr.internal.esbuild.Plugin.Content;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;

/** Babel's part in one build. A file is compiled once, for both sides. Thread-safe. */
final class SourceCompiler {
  /** Tells presets to leave imports to the linker. */
  private static final Map<String, Object> CALLER =
      Map.of(
          "name", "babel-bridge",
          "supportsStaticESM", true,
          "supportsDynamicImport", true,
          "supportsTopLevelAwait", true,
          "supportsExportNamespaceFrom", true);

  private final Babel babel;
  private final BundlerSettings settings;
  private final TypeScriptSettings tsConfig;
  private final PublicFiles publicFiles;
  private final BuildLog log;
  private final BabelConfigs configs;
  private final Once<Path, Content> modules = new Once<>();
  private final AtomicInteger sources = new AtomicInteger();
  private final AtomicInteger compiled = new AtomicInteger();

  SourceCompiler(
      Babel babel,
      BundlerSettings settings,
      TypeScriptSettings tsConfig,
      PublicFiles publicFiles,
      BuildLog log) {
    this.babel = babel;
    this.settings = settings;
    this.tsConfig = tsConfig;
    this.publicFiles = publicFiles;
    this.log = log;
    this.configs = new BabelConfigs(settings);
  }

  int sources() {
    return sources.get();
  }

  /** How many of the sources were not in the cache. */
  int compiled() {
    return compiled.get();
  }

  /** One of the project's sources. */
  Content script(Path file) {
    return once(file, () -> compileScript(file));
  }

  /** An image or video whose import the project's config has left alone. */
  Content media(Path file) {
    return once(file, () -> compileMedia(file));
  }

  private Content once(Path file, Supplier<Content> work) {
    return modules.get(
        file,
        () -> {
          try {
            return work.get();
          } catch (BabelException e) {
            log.dependsOn(e.dependencies());
            if (FileKind.of(file.toString()) == FileKind.MEDIA) {
              log.fail(Problems.of(file, e.reason()));
            } else if (e.kind() == BabelException.Kind.CONFIG) {
              log.failOnce(e.reason().replace(asBabelKnowsIt(file).toString(), ""), Problems.of(e));
            } else {
              log.fail(Problems.of(e));
            }
            return Js.emptyModule();
          }
        });
  }

  private Content compileScript(Path file) {
    String extension = FileKind.extension(file);
    String loader = extension.equals(".tsx") ? "tsx" : extension.endsWith("ts") ? "ts" : "jsx";
    Path named = asBabelKnowsIt(file);
    TransformResult result = transform(named, optionsFor(file, loader));
    sources.incrementAndGet();
    compiled.addAndGet(result.cached() ? 0 : 1);
    note(result, publicFiles::belowBaseUrl);
    if (result.ignored()) {
      return new Content(log.read(file).orElse(""), loader);
    }
    String code = result.code();
    if (result.sourceMap().isPresent()) {
      String map = result.sourceMap().get();
      log.compiled(file, map);
      code += "\n" + SourceMaps.inline(map);
    }
    return new Content(code, loader);
  }

  private TransformResult transform(Path file, Options options) {
    try {
      return babel.transformFile(file, options);
    } catch (BabelException e) {
      if (e.kind() != BabelException.Kind.UNREADABLE) {
        throw e;
      }
      String code = log.readLegacy(file).orElseThrow(() -> e);
      return babel.transform(code, options.toBuilder().filename(file.toString()).build());
    }
  }

  /** A {@code .babelrc} applies only below Babel's folder, which may be entered through a link. */
  private Path asBabelKnowsIt(Path file) {
    return file.startsWith(settings.project())
        ? babel.cwd().resolve(settings.project().relativize(file))
        : file;
  }

  private Options optionsFor(Path file, String loader) {
    Options.Builder options = settings.options().toBuilder().set("caller", CALLER);
    boolean seven = babel.babelVersion().startsWith("7.");
    if (!configs.mayApplyTo(file)) {
      Map<String, Object> types = seven ? Map.of("allowDeclareFields", true) : Map.of();
      options.set("sourceType", "unambiguous");
      options.plugin("@babel/plugin-syntax-decorators", Map.of("version", "legacy"));
      options.preset(
          loader.equals("jsx") ? "@babel/preset-flow" : "@babel/preset-typescript", types);
      if (!loader.equals("ts")) {
        String source = tsConfig.jsxImportSource();
        options.preset(
            "@babel/preset-react",
            Map.of("runtime", "automatic", "importSource", source, "development", false));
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
    return options.set("plugins", plugins).sourceMaps(true).build();
  }

  /** The object also converts to its URL, which is what apps from other bundlers import. */
  private Content compileMedia(Path file) {
    // Paths from the project let the cache answer for a checkout at another path too.
    boolean own = file.startsWith(settings.project());
    String specifier = Js.string("./" + file.getFileName());
    String code =
        """
        import media from %1$s;
        export * from %1$s;
        export default /* @__PURE__ */ Object.defineProperty(media, "toString", {
          value() { return this.src; },
        });
        """
            .formatted(specifier);
    Map<String, Object> plugin =
        Map.of(
            "baseDir",
                own
                    ? "./" + settings.relative(file.resolveSibling(""))
                    : String.valueOf(file.getParent()),
            "pathnamePrefix", publicFiles.url(""),
            "hash", Map.of("length", PublicFiles.HASH_LENGTH));
    Options options =
        Options.builder()
            .filename((own ? settings.relative(file) : file.toString()) + ".js")
            .babelrc(false)
            .noConfigFile()
            .plugin("transform-media-imports", plugin)
            .build();
    TransformResult result = babel.transform(code, options);
    note(result, path -> "/" + PublicFiles.FOLDER + path.substring(path.lastIndexOf('/')));
    return new Content(result.code(), "js");
  }

  private void note(TransformResult result, UnaryOperator<String> toServedPath) {
    log.dependsOn(result.dependencies());
    result.warnings().forEach(log::warn);
    result.mediaFiles().forEach(asset -> publicFiles.addMedia(asset, toServedPath));
  }
}
