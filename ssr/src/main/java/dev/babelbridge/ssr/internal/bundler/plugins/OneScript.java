package dev.babelbridge.ssr.internal.bundler.plugins;

import dev.babelbridge.internal.json.Json;
import dev.babelbridge.ssr.internal.bundler.Link;
import dev.babelbridge.ssr.internal.bundler.Plugin;
import dev.babelbridge.ssr.internal.bundler.Side;
import dev.babelbridge.ssr.internal.bundler.Source;
import dev.babelbridge.ssr.internal.esbuild.ImportGraph;
import dev.babelbridge.ssr.internal.esbuild.LinkResult;
import dev.babelbridge.ssr.internal.esbuild.Target;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Keeps all that the client imports statically in one script, and so in its order.
 *
 * <p>esbuild makes a chunk for each set of entries that reach a module, and a lazy import is an
 * entry. So what the client shares with lazy modules would be cut into many chunks, which run
 * before the rest. Here every entry is made to import one anchor, which imports the client: all of
 * the client is then reached by all entries.
 *
 * <p>Within a chunk, esbuild starts at the entry that it finished reading first. That is {@link
 * #FIRST}, which only imports the anchor back.
 *
 * <p>A lazy CommonJS module is left as it is, since esbuild would then wrap the whole client and
 * shake none of it. What that one shares is a further chunk, which runs only when it is required.
 */
final class OneScript implements Plugin {
  private static final String ANCHOR = ".babel-bridge-anchor.js";
  private static final String FIRST = ".babel-bridge-first.js";

  private final Link link;
  private final Set<Path> awaiting = new HashSet<>();
  private volatile Set<String> anchored = Set.of();
  private volatile String anchor = "";

  OneScript(Link link) {
    this.link = link;
  }

  /** Only its errors tell which modules await at their top level. */
  @Override
  public void configure(List<String> flags) {
    if (link.side() == Side.CLIENT && awaiting.isEmpty()) {
      flags.add("--supported:top-level-await=false");
    }
  }

  @Override
  public Source transform(Source source) {
    return !anchored.isEmpty()
            && source.isScript()
            && anchored.contains(link.project().relative(source.file()) + source.suffix())
        ? source.with(source.text() + "\n;import " + Json.write(anchor) + ";")
        : source;
  }

  @Override
  public boolean review(LinkResult result) {
    if (link.side() != Side.CLIENT) {
      return false;
    }
    if (awaiting.isEmpty()) {
      result.errors().stream()
          .filter(error -> error.text().startsWith("Top-level await"))
          .forEach(error -> awaiting.add(link.fileOf(error.file())));
      if (!awaiting.isEmpty()) {
        return true;
      }
    }
    if (!anchor.isEmpty()
        || chunkOf(result, link.entryName())
            .filter(entry -> !entry.getValue().needs().isEmpty())
            .isEmpty()) {
      return false;
    }
    addAnchor(result);
    return true;
  }

  private void addAnchor(LinkResult result) {
    Path entry = link.fileOf(link.entryName());
    String path = link.project().relative(entry.resolveSibling(ANCHOR));
    String first = link.generate(FIRST, "import " + Json.write(link.generate(path, "")));
    anchor =
        link.generate(
            path,
            Stream.concat(Stream.of(first), toAnchor(result.graph(), entry).stream())
                .map(specifier -> "import " + Json.write(specifier) + ";\n")
                .collect(Collectors.joining()));
    link.addEntry(anchor);
    link.addEntry(first);
    Set<String> entries = new HashSet<>();
    for (LinkResult.Chunk chunk : result.chunks().values()) {
      if (result.graph().formatOf(chunk.entry()).equals("esm")) {
        entries.add(chunk.entry().replace(Target.NAMESPACE + ":", ""));
        link.see(link.fileOf(chunk.entry()));
      }
    }
    anchored = entries;
  }

  /**
   * A script that awaits a chunk which imports it would wait for ever. So where the client awaits,
   * the anchor has only the imports that come before that. One with a star is esbuild's own, for a
   * computed import.
   */
  private List<String> toAnchor(ImportGraph graph, Path entry) {
    Predicate<String> awaits =
        module ->
            graph.staticClosure(module).stream().map(link::fileOf).anyMatch(awaiting::contains);
    if (awaiting.isEmpty() || !awaits.test(link.entryName())) {
      return List.of(
          link.entryName().startsWith(Target.NAMESPACE + ":")
              ? link.entryName()
              : "./" + entry.getFileName());
    }
    return graph.importsOf(link.entryName()).stream()
        .filter(edge -> edge.kind().equals("import-statement") && !edge.external())
        .filter(edge -> !edge.specifier().contains("*"))
        .takeWhile(edge -> !awaits.test(edge.path()))
        .map(ImportGraph.Edge::specifier)
        .toList();
  }

  /** Drops the made-up entries, and the client's own if all that it does is import one chunk. */
  @Override
  public void finish(LinkResult result) {
    if (anchor.isEmpty()) {
      return;
    }
    for (String module : List.of(anchor, Target.NAMESPACE + ":" + FIRST)) {
      chunkOf(result, module).ifPresent(stub -> drop(result, stub.getKey()));
    }
    Map.Entry<String, LinkResult.Chunk> entry = chunkOf(result, link.entryName()).orElse(null);
    if (entry != null && isStub(result, entry.getKey(), entry.getValue())) {
      drop(result, entry.getKey());
      result
          .chunks()
          .computeIfPresent(
              entry.getValue().needs().get(0),
              (name, chunk) ->
                  new LinkResult.Chunk(link.entryName(), chunk.imports(), chunk.sizes()));
    }
  }

  private static boolean isStub(LinkResult result, String name, LinkResult.Chunk chunk) {
    return chunk.needs().size() == 1
        && chunk.sizes().values().stream().allMatch(size -> size == 0)
        && result.chunks().values().stream()
            .flatMap(other -> other.imports().stream())
            .noneMatch(edge -> edge.path().endsWith(name));
  }

  private static Optional<Map.Entry<String, LinkResult.Chunk>> chunkOf(
      LinkResult result, String module) {
    return result.chunks().entrySet().stream()
        .filter(chunk -> chunk.getKey().endsWith(".js") && chunk.getValue().entry().equals(module))
        .map(chunk -> Map.entry(chunk.getKey(), chunk.getValue()))
        .findFirst();
  }

  private static void drop(LinkResult result, String name) {
    for (String file : List.of(name, name + ".map")) {
      result.files().remove(file);
      result.chunks().remove(file);
    }
  }
}
