package dev.babelbridge.ssr.internal.dev;

import dev.babelbridge.ssr.internal.bundler.Build;
import dev.babelbridge.ssr.internal.bundler.FileNames;
import dev.babelbridge.ssr.internal.bundler.Link;
import dev.babelbridge.ssr.internal.bundler.Side;
import dev.babelbridge.ssr.internal.esbuild.Import;
import dev.babelbridge.ssr.internal.esbuild.Target;
import dev.babelbridge.ssr.internal.styles.StyleNames;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** The modules and packages of one side. */
final class Scripts extends AppPart<Scripts.Built> {
  /**
   * @param version counts the builds that have changed any code
   * @param changedIn for each module, the version in which it last came or changed
   * @param stylesheets that the side imports, in their order
   * @param flags esbuild's, which hold the variables and aliases
   */
  record Built(
      int version,
      ModuleGraph graph,
      Map<String, Integer> changedIn,
      LinkedPackages packages,
      List<Path> stylesheets,
      List<String> flags) {

    List<Module> changedSince(int earlier) {
      return graph.modules().values().stream()
          .filter(module -> changedIn.getOrDefault(module.id(), version) > earlier)
          .toList();
    }
  }

  private static final Built NOTHING =
      new Built(0, ModuleGraph.EMPTY, Map.of(), LinkedPackages.NONE, List.of(), List.of());

  private final Side side;
  private final Map<Import, Target> lookUps = new ConcurrentHashMap<>();
  private final Set<Path> readable = ConcurrentHashMap.newKeySet();

  Scripts(Shared shared, Side side) {
    super(shared);
    this.side = side;
  }

  @Override
  Built build(Build build, Set<Path> changed, @Nullable Built earlier) {
    Built before = Objects.requireNonNullElse(earlier, NOTHING);
    boolean newSettings =
        build.inputs().paths().stream()
            .anyMatch(path -> changed.contains(path) && !Files.isDirectory(path));
    ModuleCompiler compiler = new ModuleCompiler(build, side, lookUps, readable);
    Link link = compiler.link();
    List<String> flags = link.configure();
    build.findings().throwIfFailed(build.inputs().paths());
    if (link.entryName().isEmpty()) {
      return before.graph().modules().isEmpty()
          ? before
          : built(before, ModuleGraph.EMPTY, LinkedPackages.NONE, flags);
    }

    boolean all = newSettings || !flags.equals(before.flags());
    Staleness stale = new Staleness(before.graph(), changed);
    if (all || !stale.keepsLookUps() || failure() != null) {
      lookUps.clear();
    }
    ModuleGraph graph =
        before
            .graph()
            .updated(compiler, module -> all || stale.test(module) || isMadeAnew(link, module));
    watchFolders(build, before.graph(), graph);

    Map<String, LinkedPackages.Wanted> wanted = LinkedPackages.wantedBy(graph, side);
    LinkedPackages packages = before.packages();
    if (all || !packages.cover(wanted)) {
      if (!all) {
        // An import that comes and goes is not to cost a link each time.
        packages
            .wanted()
            .forEach((id, one) -> wanted.computeIfPresent(id, (same, now) -> one.and(now)));
      }
      packages = LinkedPackages.link(build, side, wanted);
    }
    return built(before, graph, packages, flags);
  }

  private static boolean isMadeAnew(Link link, Module module) {
    return module.generated() != null
        && link.generated(module.id()).filter(code -> !code.equals(module.generated())).isPresent();
  }

  /** A file that comes may take an import over from another. */
  private static void watchFolders(Build build, ModuleGraph before, ModuleGraph now) {
    for (Module module : now.modules().values()) {
      if (!before.modules().containsKey(module.id()) && module.generated() == null) {
        Path folder = module.file().resolveSibling("");
        build.inputs().dependOn(folder);
        if (FileNames.plainName(module.file()).equals("index")) {
          build.inputs().dependOn(folder.resolveSibling(""));
        }
      }
    }
  }

  private static Built built(
      Built before, ModuleGraph graph, LinkedPackages packages, List<String> flags) {
    int next = before.version() + 1;
    boolean changed =
        !packages.version().equals(before.packages().version())
            || !graph.entry().equals(before.graph().entry());
    Map<String, Integer> changedIn = new HashMap<>();
    for (Module module : graph.modules().values()) {
      Module old = before.graph().modules().get(module.id());
      boolean same = old != null && old.definition().equals(module.definition());
      changedIn.put(module.id(), same ? before.changedIn().getOrDefault(module.id(), next) : next);
      changed |= !same;
    }
    Set<Path> stylesheets = new LinkedHashSet<>();
    for (String id : graph.inRunningOrder()) {
      Module module = graph.modules().get(id);
      stylesheets.addAll(packages.stylesheets().getOrDefault(id, List.of()));
      if (module != null
          && !id.startsWith(Target.NAMESPACE + ":")
          && StyleNames.isStylesheet(module.file().toString())) {
        stylesheets.add(module.file());
      }
    }
    return new Built(
        changed ? next : before.version(),
        graph,
        changedIn,
        packages,
        List.copyOf(stylesheets),
        flags);
  }
}
