package dev.babelbridge.ssr.internal.bundler;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** esbuild's flags for each of a bundle's builds. */
record Flags(BundlerSettings settings, TypeScriptSettings tsConfig) {
  /**
   * The outputs are named as if they lay in the project's folder, which makes the source map's
   * paths relative to it. Names are kept, for stack traces.
   */
  List<String> server() {
    List<String> flags = scripts(true);
    flags.addAll(List.of("--platform=neutral", "--main-fields=module,main", conditions("worker")));
    flags.addAll(List.of("--out-extension:.js=.mjs", "--sourcemap=linked"));
    flags.add("--sources-content=" + settings.development());
    if (!settings.development()) {
      flags.add("--minify-syntax");
    }
    return flags;
  }

  /** For looking up the browser's build of a package, for the server. */
  List<String> serverFallback() {
    return common("--platform=browser", conditions("worker"));
  }

  /** A source map would give away what {@code import.meta.env.SSR} keeps out of the code. */
  List<String> client() {
    List<String> flags = scripts(false);
    flags.addAll(List.of("--platform=browser", conditions("browser"), "--splitting"));
    flags.addAll(List.of("--entry-names=[name]-[hash]", "--chunk-names=chunk-[hash]"));
    flags.add(settings.development() ? "--sourcemap=linked" : "--minify");
    return flags;
  }

  /** Identifiers are not minified: those of CSS modules must equal what the scripts have. */
  List<String> styles() {
    List<String> flags =
        common("--target=chrome100,firefox100,safari15", conditions("style"), "--format=esm");
    if (!settings.development()) {
      flags.addAll(List.of("--minify-syntax", "--minify-whitespace"));
    }
    return flags;
  }

  /** For the script that holds a CSS module's class names. */
  List<String> classNames() {
    return common("--format=esm", conditions("style"));
  }

  private String conditions(String side) {
    return "--conditions=" + side + ",module," + settings.mode();
  }

  private List<String> common(String... more) {
    List<String> flags = new ArrayList<>(List.of("--bundle", "--outdir=."));
    if (tsConfig.referenced() != null) {
      flags.add("--tsconfig=" + tsConfig.referenced());
    }
    flags.addAll(List.of(more));
    return flags;
  }

  private List<String> scripts(boolean server) {
    List<String> flags =
        common("--format=esm", "--target=es2022", "--jsx=automatic", "--define:global=globalThis");
    flags.add("--resolve-extensions=.tsx,.ts,.jsx,.js,.mjs,.mts,.cjs,.css,.json");
    String base = settings.baseUrl();
    ObjectNode process =
        JsonNodeFactory.instance
            .objectNode()
            .put("NODE_ENV", settings.mode())
            .put("PUBLIC_URL", base.substring(0, base.length() - 1));
    ObjectNode meta =
        JsonNodeFactory.instance
            .objectNode()
            .put("SSR", server)
            .put("MODE", settings.mode())
            .put("DEV", settings.development())
            .put("PROD", !settings.development())
            .put("BASE_URL", base);
    // The user's variables stay out of these objects, so each reaches only the side that reads it.
    flags.add("--define:import.meta.env=" + meta);
    if (!server) {
      // On the server, the renderer has a process.env.
      flags.add("--define:process.env=" + process);
    }
    defineMembers(flags, "process.env", process);
    defineMembers(flags, "import.meta.env", meta);
    return flags;
  }

  private void defineMembers(List<String> flags, String object, ObjectNode members) {
    new TreeMap<>(settings.variables()).forEach(members::put);
    for (Map.Entry<String, JsonNode> member : members.properties()) {
      flags.add("--define:" + object + "." + member.getKey() + "=" + member.getValue());
    }
  }
}
