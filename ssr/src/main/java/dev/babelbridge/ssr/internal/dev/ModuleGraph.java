package dev.babelbridge.ssr.internal.dev;

import dev.babelbridge.ssr.internal.bundler.Build;
import dev.babelbridge.ssr.internal.project.BuildFailure;
import dev.babelbridge.ssr.internal.project.Problem;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The modules that one side's entry leads to. Immutable.
 *
 * @param modules by their ids
 */
record ModuleGraph(String entry, Map<String, Module> modules) {
  static final ModuleGraph EMPTY = new ModuleGraph("", Map.of());

  /**
   * Compiles what is new or stale, one level of imports at a time. The importers come first, since
   * they may no longer import a module that is broken or gone.
   *
   * @throws BuildFailure if any of it fails
   */
  ModuleGraph updated(ModuleCompiler compiler, Predicate<Module> stale) {
    Build build = compiler.link().build();
    Map<String, Module> reached = new LinkedHashMap<>();
    Set<String> seen = new HashSet<>();
    Deque<Module.Own> queue = new ArrayDeque<>(List.of(compiler.entry()));
    Consumer<Module> add =
        module -> {
          reached.put(module.id(), module);
          for (Module.Dependency dependency : module.dependencies()) {
            if (dependency.to() instanceof Module.Own own && seen.add(own.id())) {
              queue.add(own);
            }
          }
        };
    seen.add(compiler.entry().id());
    while (!queue.isEmpty()) {
      List<Module.Own> level = new ArrayList<>();
      while (!queue.isEmpty()) {
        Module.Own next = queue.remove();
        Module known = modules.get(next.id());
        if (known == null || stale.test(known)) {
          level.add(next);
        } else {
          add.accept(known);
        }
      }
      compiler.compile(level).forEach(add);
      build.findings().throwIfFailed(build.inputs().paths());
    }
    ModuleGraph graph = new ModuleGraph(compiler.entry().id(), reached);
    graph.checkImports(build);
    return graph;
  }

  /** esbuild has not seen the two ends of an import together. */
  private void checkImports(Build build) {
    for (Module importer : modules.values()) {
      for (Module.Dependency dependency : importer.dependencies()) {
        Module to = modules.get(dependency.to().id());
        Set<String> exports = to == null ? null : to.exports();
        for (String name : dependency.needed()) {
          if (exports != null && !exports.contains(name)) {
            String reason =
                "No matching export in \"%s\" for import \"%s\""
                    .formatted(dependency.to().id(), name);
            build.findings().fail(atName(build, importer, name, reason));
          }
        }
      }
    }
    build.findings().throwIfFailed(build.inputs().paths());
  }

  private static Problem atName(Build build, Module importer, String name, String reason) {
    if (importer.generated() != null) {
      return Problem.of(null, reason);
    }
    String text = build.read(importer.file()).orElse("");
    Matcher place =
        Pattern.compile("\\bimport\\b[^'\";]*?\\b(" + Pattern.quote(name) + ")\\b").matcher(text);
    return place.find()
        ? Problem.at(importer.file(), text, place.start(1), reason)
        : Problem.of(importer.file(), reason);
  }

  /** The ids of modules and packages in the order in which they run. Lazy ones come last. */
  List<String> inRunningOrder() {
    Set<String> seen = new HashSet<>();
    List<String> order = new ArrayList<>();
    Deque<String> later = new ArrayDeque<>(List.of(entry));
    while (!later.isEmpty()) {
      visit(later.remove(), seen, order, later);
    }
    return order;
  }

  private void visit(String id, Set<String> seen, List<String> order, Deque<String> later) {
    if (!seen.add(id)) {
      return;
    }
    Module module = modules.get(id);
    for (Module.Dependency dependency :
        module == null ? List.<Module.Dependency>of() : module.dependencies()) {
      if (dependency.first()) {
        visit(dependency.to().id(), seen, order, later);
      } else {
        later.add(dependency.to().id());
      }
    }
    order.add(id);
  }
}
