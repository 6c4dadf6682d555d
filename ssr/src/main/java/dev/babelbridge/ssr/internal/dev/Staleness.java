package dev.babelbridge.ssr.internal.dev;

import dev.babelbridge.ssr.internal.bundler.FileNames;
import dev.babelbridge.ssr.internal.format.ContentTypes;
import dev.babelbridge.ssr.internal.styles.StyleNames;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Tells which modules have to be compiled again after some paths have changed. */
final class Staleness implements Predicate<Module> {
  private final ModuleGraph graph;
  private final Set<Path> changed;

  /** Files that an import may no longer lead to. */
  private final Set<Path> displaced = new HashSet<>();

  private boolean all;
  private boolean styles;
  private boolean folders;

  /**
   * @param changed only paths that were read for this graph
   */
  Staleness(ModuleGraph graph, Set<Path> changed) {
    this.graph = graph;
    this.changed = changed;
    Set<Path> files =
        graph.modules().values().stream().map(Module::file).collect(Collectors.toSet());
    for (Path path : changed) {
      if (Files.isDirectory(path)) {
        folders = true;
        noteRivals(path, files);
      } else if (files.contains(path)) {
        if (!Files.exists(path)) {
          displaced.add(path);
        }
      } else if (StyleNames.isStylesheet(path.toString())) {
        styles = true;
      } else {
        // A config applies to many modules, though only the first may have read it.
        all |= !ContentTypes.of(path.toString()).matches("(image|video)/.*");
      }
    }
  }

  /** {@code ./a} may now mean {@code a.tsx}, where it meant {@code a.js} or {@code a/index.js}. */
  private void noteRivals(Path folder, Set<Path> files) {
    Map<String, List<Path>> byStem;
    try (Stream<Path> entries = Files.list(folder)) {
      byStem =
          entries
              .filter(entry -> FileNames.scriptLoader(entry).isPresent())
              .collect(
                  Collectors.groupingBy(
                      entry -> String.valueOf(entry.getFileName()).replaceFirst("\\.[^.]*$", "")));
    } catch (IOException | UncheckedIOException e) {
      all = true;
      return;
    }
    byStem.values().stream()
        .filter(rivals -> rivals.size() > 1)
        .flatMap(List::stream)
        .forEach(
            rival -> files.stream().filter(file -> file.startsWith(rival)).forEach(displaced::add));
  }

  /** Whether imports lead where they did. */
  boolean keepsLookUps() {
    return !all && !folders && displaced.isEmpty();
  }

  @Override
  public boolean test(Module module) {
    return all
        || changed.contains(module.file())
        || !Collections.disjoint(changed, module.reads())
        || (folders && module.hasComputedImport())
        || (styles && StyleNames.isStylesheet(module.file().toString()))
        || (!displaced.isEmpty() && importsDisplaced(module));
  }

  private boolean importsDisplaced(Module module) {
    return module.dependencies().stream()
        .map(dependency -> graph.modules().get(dependency.to().id()))
        .anyMatch(to -> to != null && displaced.contains(to.file()));
  }
}
