package dev.babelbridge.polyglot;

import dev.babelbridge.Options;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.graalvm.polyglot.Context;
import org.graalvm.polyglot.Source;
import org.graalvm.polyglot.Value;
import org.jspecify.annotations.Nullable;

/** What differs between GraalJS's two loaders. */
enum ModuleSystem {
  ES_MODULES,
  COMMON_JS;

  /** Promise jobs run as the call returns, so the outcome is there unless the module waits. */
  private static final String IMPORT =
      """
      (specifier) => {
        const outcome = {};
        import(specifier).then(
          (exports) => { outcome.get = () => exports; },
          (error) => { outcome.get = () => { throw error; }; });
        return outcome;
      }""";

  /** The user's options, and what makes Babel's output fit the loader. */
  Options compiling(Options options) {
    boolean esm = this == ES_MODULES;
    Map<String, @Nullable Object> caller = new LinkedHashMap<>();
    caller.put("name", "babel-bridge/polyglot");
    caller.put("supportsStaticESM", esm);
    caller.put("supportsDynamicImport", esm);
    caller.put("supportsExportNamespaceFrom", esm);
    caller.put("supportsTopLevelAwait", esm);
    if (options.asMap().get("caller") instanceof Map<?, ?> own) {
      own.forEach((name, value) -> caller.put(String.valueOf(name), value));
    }
    Options.Builder builder = options.toBuilder().set("caller", caller);
    if (!options.asMap().containsKey("retainLines")) {
      // GraalJS reads no source maps; this keeps the lines of its stack traces true.
      builder.set("retainLines", true);
    }
    return esm ? builder.build() : builder.set("plugins", withCommonJs(options)).build();
  }

  /** Each has a name of its own, so that it does not replace the same plugin in a config. */
  private static List<@Nullable Object> withCommonJs(Options options) {
    List<@Nullable Object> plugins = new ArrayList<>();
    if (options.asMap().get("plugins") instanceof List<?> own) {
      plugins.addAll(own);
    }
    for (String name : List.of("export-namespace-from", "dynamic-import", "modules-commonjs")) {
      plugins.add(List.of("@babel/plugin-transform-" + name, Map.of(), "polyglot-" + name));
    }
    return plugins;
  }

  Context.Builder configure(Context.Builder context, Path cwd) {
    return this == ES_MODULES
        ? context
        : context
            .allowExperimentalOptions(true)
            .option("js.commonjs-require", "true")
            .option("js.commonjs-require-cwd", cwd.toString());
  }

  /** Runs an ES module and returns its exports. */
  static Value importModule(Context context, String specifier) {
    Source script = Source.newBuilder("js", IMPORT, "BabelFileSystem.load").buildLiteral();
    Value outcome = context.eval(script).execute(specifier);
    if (!outcome.hasMember("get")) {
      throw new IllegalStateException(
          specifier + " has not finished loading: a top-level await is still waiting");
    }
    return outcome.invokeMember("get");
  }
}
