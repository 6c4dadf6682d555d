package dev.babelbridge.ssr.internal.esbuild;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Which file imports which, from esbuild's metafile. Paths are relative to the project. */
public final class ImportGraph {
  /** An import. The path of an external one is its specifier. */
  public record Edge(String path, String kind, boolean external) {}

  private final Map<String, List<Edge>> imports = new LinkedHashMap<>();
  private final Map<String, String> formats = new HashMap<>();

  private ImportGraph() {}

  static ImportGraph of(JsonNode metafile) {
    ImportGraph graph = new ImportGraph();
    for (Map.Entry<String, JsonNode> input : metafile.path("inputs").properties()) {
      List<Edge> edges = new ArrayList<>();
      for (JsonNode edge : input.getValue().path("imports")) {
        edges.add(
            new Edge(
                edge.path("path").asText(),
                edge.path("kind").asText(),
                edge.path("external").asBoolean()));
      }
      graph.imports.put(input.getKey(), edges);
      graph.formats.put(input.getKey(), input.getValue().path("format").asText());
    }
    return graph;
  }

  public Set<String> files() {
    return imports.keySet();
  }

  public List<Edge> importsOf(String file) {
    return imports.getOrDefault(file, List.of());
  }

  /** {@code esm}, {@code cjs}, or empty for a file with no sign of either. */
  public String formatOf(String file) {
    return formats.getOrDefault(file, "");
  }

  /** The files in the order in which they run: those behind an {@code import()} come last. */
  public List<String> inRunningOrder(String entry) {
    Set<String> seen = new HashSet<>();
    Set<String> order = new LinkedHashSet<>();
    Deque<String> roots = new ArrayDeque<>(List.of(entry));
    while (!roots.isEmpty()) {
      visit(roots.remove(), seen, order, roots);
    }
    return List.copyOf(order);
  }

  private void visit(String file, Set<String> seen, Set<String> order, Deque<String> later) {
    if (!seen.add(file)) {
      return;
    }
    for (Edge edge : importsOf(file)) {
      if (edge.external()) {
        continue;
      }
      if (edge.kind().equals("dynamic-import")) {
        later.add(edge.path());
      } else {
        visit(edge.path(), seen, order, later);
      }
    }
    order.add(file);
  }

  /** The shortest chain of importers from the entry to a file, with both ends. */
  public List<String> chain(String entry, String file) {
    Map<String, String> importers = new HashMap<>(Map.of(entry, entry));
    Deque<String> queue = new ArrayDeque<>(List.of(entry));
    while (!queue.isEmpty() && !importers.containsKey(file)) {
      String importer = queue.remove();
      for (Edge edge : importsOf(importer)) {
        if (!edge.external() && importers.putIfAbsent(edge.path(), importer) == null) {
          queue.add(edge.path());
        }
      }
    }
    List<String> chain = new ArrayList<>();
    for (String link = file; link != null && !chain.contains(link); link = importers.get(link)) {
      chain.add(link);
    }
    Collections.reverse(chain);
    return chain;
  }
}
