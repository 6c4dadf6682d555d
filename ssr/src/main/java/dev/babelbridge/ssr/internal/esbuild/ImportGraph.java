package dev.babelbridge.ssr.internal.esbuild;

import dev.babelbridge.internal.json.Fields;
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
import java.util.function.Predicate;
import java.util.regex.Pattern;

/**
 * Which module imports which, from esbuild's metafile. A module is named by its path from the
 * project, with its suffix, and a made one has {@link Target#NAMESPACE} in front.
 */
public final class ImportGraph {
  /** An import. The path of an external one is its specifier. */
  public record Edge(String path, String kind, boolean external, String specifier) {}

  private final Map<String, List<Edge>> imports = new LinkedHashMap<>();
  private final Map<String, String> formats = new HashMap<>();

  ImportGraph() {}

  static ImportGraph of(Fields inputs) {
    ImportGraph graph = new ImportGraph();
    for (String file : inputs.map().keySet()) {
      Fields input = LinkResult.object(inputs, file);
      List<Edge> edges = new ArrayList<>();
      for (Edge edge : edgesOf(input)) {
        edges.add(edge);
        if (isComputed(edge)) {
          inputs.map().keySet().stream()
              .filter(matching(file, edge.path()))
              .forEach(match -> edges.add(new Edge(match, edge.kind(), false, edge.path())));
        }
      }
      graph.imports.put(file, edges);
      graph.formats.put(file, input.optionalString("format").orElse(""));
    }
    return graph;
  }

  static List<Edge> edgesOf(Fields json) {
    List<Edge> edges = new ArrayList<>();
    for (Fields edge : LinkResult.required(json, "imports").objects("imports")) {
      String path = edge.string("path");
      String specifier = edge.optionalString("original").orElse(path);
      edges.add(new Edge(path, edge.string("kind"), edge.flag("external"), specifier));
    }
    return edges;
  }

  /** Whether it stands for all the files that a template such as {@code ./a/${b}.js} can name. */
  public static boolean isComputed(Edge edge) {
    return edge.external() && edge.path().startsWith(".") && edge.path().contains("*");
  }

  private static Predicate<String> matching(String importer, String glob) {
    Deque<String> names = new ArrayDeque<>(List.of(importer.split("/", -1)));
    names.removeLast();
    for (String name : glob.split("/", -1)) {
      if (name.equals("..") && !names.isEmpty() && !names.getLast().equals("..")) {
        names.removeLast();
      } else if (!name.equals(".")) {
        names.add(name);
      }
    }
    String quoted = Pattern.quote(String.join("/", names));
    return Pattern.compile(quoted.replace("**/", "\\E(?:.+/)?\\Q").replace("*", "\\E[^/]*\\Q"))
        .asMatchPredicate();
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

  /** The files that run before a file does, and then that file. */
  public List<String> staticClosure(String file) {
    Set<String> order = new LinkedHashSet<>();
    visit(file, new HashSet<>(), order, new ArrayDeque<>());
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
