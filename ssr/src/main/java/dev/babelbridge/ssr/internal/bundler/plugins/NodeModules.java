package dev.babelbridge.ssr.internal.bundler.plugins;

import dev.babelbridge.ssr.internal.bundler.Link;
import dev.babelbridge.ssr.internal.bundler.Plugin;
import dev.babelbridge.ssr.internal.bundler.Side;
import dev.babelbridge.ssr.internal.esbuild.Import;
import dev.babelbridge.ssr.internal.esbuild.ImportGraph;
import dev.babelbridge.ssr.internal.esbuild.LinkResult;
import dev.babelbridge.ssr.internal.esbuild.Message;
import dev.babelbridge.ssr.internal.esbuild.Target;
import dev.babelbridge.ssr.internal.format.OutputFile;
import dev.babelbridge.ssr.internal.project.Problem;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Imports of Node's own modules, for which no package of that name is installed. Each is left out
 * of the bundle under a name of its own. One whose name is still in the output is used, and is an
 * error.
 */
final class NodeModules implements Plugin {
  private static final String NAMES =
      "^(node:.*|(assert|async_hooks|buffer|child_process|cluster|console|constants|crypto|dgram"
          + "|diagnostics_channel|dns|domain|events|fs|http|http2|https|inspector|module|net|os"
          + "|path|perf_hooks|process|punycode|querystring|readline|repl|stream|string_decoder|sys"
          + "|timers|tls|trace_events|tty|url|util|v8|vm|wasi|worker_threads|zlib)"
          + "(/(promises|strict|posix|win32|web|consumers|types))?)$";

  /** Modules that only name globals which the renderer has. */
  private static final Map<String, String> GLOBALS =
      Map.of(
          "buffer",
          "Buffer Blob File atob btoa",
          "stream/web",
          "ReadableStream WritableStream TransformStream TextEncoderStream TextDecoderStream"
              + " ByteLengthQueuingStrategy CountQueuingStrategy");

  /**
   * @param importer a module's name in the graph
   */
  private record Use(String importer, String specifier) {
    String name() {
      return specifier + "#" + OutputFile.of(importer).digest().substring(0, 8);
    }
  }

  private final Link link;
  private final BrowserBuilds browserBuilds;
  private final Map<String, Use> leftOut = new ConcurrentHashMap<>();

  NodeModules(Link link) {
    this.link = link;
    this.browserBuilds = new BrowserBuilds(link);
  }

  @Override
  public String resolves() {
    return browserBuilds.isEmpty() ? NAMES : ".*";
  }

  @Override
  public Optional<Target> resolve(Import request) {
    Optional<Target> forBrowsers = browserBuilds.resolve(request);
    if (forBrowsers.isPresent() || !request.specifier().matches(NAMES)) {
      return forBrowsers;
    }
    if (link.lookUp(request).isPresent()) {
      return Optional.empty();
    }
    String plain = request.specifier().replaceFirst("^node:", "");
    if (link.side() == Side.SERVER && GLOBALS.containsKey(plain)) {
      return Optional.of(globals(plain, GLOBALS.get(plain)));
    }
    Use use =
        new Use(link.project().relative(link.fileOf(request.importer())), request.specifier());
    // esbuild knows whether a call stands in a try block, and reports only those that do not.
    if (!request.kind().equals("import-statement") && !leftOut.containsKey(use.name())) {
      return Optional.empty();
    }
    leftOut.put(use.name(), use);
    return Optional.of(Target.external(use.name()).withoutSideEffects());
  }

  private Target globals(String module, String names) {
    String code =
        Stream.of(names.split(" "))
            .map(
                name ->
                    "export const %1$s = /* @__PURE__ */ (() => globalThis.%1$s)();\n"
                        .formatted(name))
            .collect(
                Collectors.joining("", "", "export default { " + names.replace(" ", ", ") + " };"));
    String path = ".babel-bridge-" + module.replace('/', '-') + ".js";
    link.generate(path, code);
    return Target.made(path, "").withoutSideEffects();
  }

  @Override
  public boolean review(LinkResult result) {
    boolean more = false;
    for (Message error : result.errors()) {
      Optional<String> specifier = error.unresolved().filter(name -> name.matches(NAMES));
      if (specifier.isPresent()) {
        Use use = new Use(link.project().relative(link.fileOf(error.file())), specifier.get());
        more |= leftOut.putIfAbsent(use.name(), use) == null;
      }
    }
    return more
        || (link.side() == Side.SERVER
            && browserBuilds.chooseFrom(
                used(result).keySet().stream().map(use -> chain(result, use)).toList()));
  }

  /** The imports that the output still has, each with whether it is only an {@code import()}. */
  private Map<Use, Boolean> used(LinkResult result) {
    Map<Use, Boolean> used = new LinkedHashMap<>();
    for (LinkResult.Chunk chunk : result.chunks().values()) {
      for (ImportGraph.Edge edge : chunk.imports()) {
        Use use = edge.external() ? leftOut.get(edge.path()) : null;
        if (use != null && !isOptional(use, edge, result.graph())) {
          used.merge(use, edge.kind().equals("dynamic-import"), Boolean::logicalAnd);
        }
      }
    }
    return used;
  }

  /**
   * Whether it is a {@code require} in a package's ES module. Node has no such function there, so
   * the package must work without it, as styled-components does.
   */
  private boolean isOptional(Use use, ImportGraph.Edge edge, ImportGraph graph) {
    return edge.kind().equals("require-call")
        && graph.formatOf(use.importer()).equals("esm")
        && !link.project().owns(link.fileOf(use.importer()));
  }

  private List<String> chain(LinkResult result, Use use) {
    return result.graph().chain(link.entryName(), use.importer()).stream()
        .filter(module -> !module.startsWith(Target.NAMESPACE + ":"))
        .toList();
  }

  @Override
  public void finish(LinkResult result) {
    used(result).forEach((use, lazy) -> report(use, lazy, chain(result, use)));
  }

  /**
   * A package or shared code imports such a module lazily where it has seen that it runs on Node.
   */
  private void report(Use use, boolean lazy, List<String> chain) {
    String reason =
        "\"%s\" is built into Node, which a bundle runs without. It is imported by %s"
            .formatted(use.specifier(), String.join(" > ", chain));
    Path file = link.fileOf(use.importer());
    Problem problem = ScriptText.atImport(link, use.importer(), use.specifier(), reason);
    if (lazy && (link.side() != Side.SERVER || !link.project().owns(file))) {
      link.build().findings().warn(problem);
    } else {
      link.build().findings().fail(problem);
    }
  }
}
