package dev.babelbridge.ssr.internal.dev;

import dev.babelbridge.build.FileDigests;
import dev.babelbridge.internal.json.Json;
import dev.babelbridge.ssr.internal.bundler.Build;
import dev.babelbridge.ssr.internal.bundler.Link;
import dev.babelbridge.ssr.internal.bundler.Plugin;
import dev.babelbridge.ssr.internal.bundler.Side;
import dev.babelbridge.ssr.internal.esbuild.Import;
import dev.babelbridge.ssr.internal.esbuild.LinkResult;
import dev.babelbridge.ssr.internal.project.BuildFailure;
import dev.babelbridge.ssr.internal.styles.StyleNames;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * All that one side imports from packages, as one script. A package runs when a module first asks
 * for it. The browser gets whole packages, so that another name from one needs no reload. The
 * server gets only what is used, since it is slow to parse.
 *
 * @param stylesheets for each of the packages' ids, those that it imports
 */
record LinkedPackages(
    Map<String, Wanted> wanted, String code, String version, Map<String, List<Path>> stylesheets) {
  static final LinkedPackages NONE = new LinkedPackages(Map.of(), "", "", Map.of());

  /**
   * @param names null for all
   */
  record Wanted(Import request, @Nullable Set<String> names) {
    boolean covers(Wanted other) {
      return names == null || (other.names != null && names.containsAll(other.names));
    }

    Wanted and(Wanted other) {
      if (covers(other)) {
        return this;
      }
      Set<String> both = new TreeSet<>(Objects.requireNonNull(names));
      return new Wanted(request, other.names != null && both.addAll(other.names) ? both : null);
    }
  }

  /** What a graph's modules import. */
  static Map<String, Wanted> wantedBy(ModuleGraph graph, Side side) {
    Map<String, Wanted> wanted = new TreeMap<>();
    for (Module module : graph.modules().values()) {
      for (Module.Dependency dependency : module.dependencies()) {
        if (dependency.to() instanceof Module.Installed to) {
          Set<String> names = dependency.names();
          boolean whole = side == Side.CLIENT || names == null || names.contains("default");
          wanted.merge(to.id(), new Wanted(to.request(), whole ? null : names), Wanted::and);
        }
      }
    }
    return wanted;
  }

  /** Whether these will do. What is no longer imported does no harm. */
  boolean cover(Map<String, Wanted> now) {
    return !version.isEmpty()
        && now.entrySet().stream()
            .allMatch(
                one ->
                    wanted.containsKey(one.getKey())
                        && wanted.get(one.getKey()).covers(one.getValue()));
  }

  /**
   * @throws BuildFailure if they do not link
   */
  static LinkedPackages link(Build build, Side side, Map<String, Wanted> wanted) {
    Link link = build.link(side, "packages");
    Map<String, String> stubs = new LinkedHashMap<>();
    wanted.forEach(
        (id, one) -> {
          Path stub =
              Path.of(
                  one.request().folder(),
                  ".babel-bridge-package-" + FileDigests.ofText(id).substring(0, 8) + ".js");
          stubs.put(id, link.generate(build.project().relative(stub), stub(id, one)));
        });
    link.use(new Entry(link, stubs));
    link.flags(
        "--splitting=false",
        "--entry-names=[name]",
        "--sourcemap=external",
        "--sources-content=false");
    link.fixEntry(link.generate(Entry.PATH, Entry.code(stubs, side, false)));
    LinkResult result = link.runOnce();
    build.findings().throwIfFailed(build.inputs().paths());

    Map<String, List<Path>> stylesheets = new HashMap<>();
    stubs.forEach(
        (id, stub) ->
            stylesheets.put(
                id,
                result.graph().inRunningOrder(stub).stream()
                    .filter(
                        module ->
                            !module.startsWith("(disabled):") && StyleNames.isStylesheet(module))
                    .map(link::fileOf)
                    .toList()));
    String code = result.text(side == Side.SERVER ? ".mjs" : ".js");
    return new LinkedPackages(wanted, code, FileDigests.ofText(code).substring(0, 12), stylesheets);
  }

  private static String stub(String id, Wanted wanted) {
    String specifier = Json.write(wanted.request().specifier());
    if (id.startsWith("require:")) {
      return "export default require(" + specifier + ");";
    }
    Set<String> names = wanted.names();
    String value =
        names == null
            ? "all"
            : names.stream()
                .map("get %1$s() { return all.%1$s }"::formatted)
                .collect(Collectors.joining(", ", "{ ", " }"));
    return "import * as all from " + specifier + "; export default " + value + ";";
  }

  /** A package with a top-level await cannot be required, and then all of them run at the start. */
  private static final class Entry implements Plugin {
    static final String PATH = ".babel-bridge-packages.js";

    private final Link link;
    private final Map<String, String> stubs;
    private boolean eager;

    Entry(Link link, Map<String, String> stubs) {
      this.link = link;
      this.stubs = stubs;
    }

    static String code(Map<String, String> stubs, Side side, boolean eager) {
      StringBuilder imports = new StringBuilder();
      StringBuilder members = new StringBuilder();
      stubs.forEach(
          (id, stub) -> {
            String value = "require(" + Json.write(stub) + ").default";
            if (eager) {
              value = "package" + imports.length();
              imports.append("import " + value + " from " + Json.write(stub) + ";\n");
            }
            members.append(Json.write(id) + ": () => " + value + ",\n");
          });
      String target =
          side == Side.SERVER
              ? "globalThis[Symbol.for('babel-bridge.packages')] ="
              : "export default";
      return imports + target + " {\n" + members + "};";
    }

    @Override
    public boolean review(LinkResult result) {
      if (eager
          || result.errors().stream()
              .noneMatch(error -> error.text().contains("contains a top-level await"))) {
        return false;
      }
      eager = true;
      link.generate(PATH, code(stubs, link.side(), true));
      return true;
    }
  }
}
