package dev.babelbridge.npm;

import dev.babelbridge.internal.json.Fields;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/**
 * The entries of a lock that the project's package.json files lead to. Building it shows whether
 * the two agree.
 */
final class DependencyGraph {
  private static final int PROBLEMS_SHOWN = 10;

  private record Edge(LockEntry to, boolean optional) {}

  private final LockFile lock;
  private final Map<String, List<Edge>> edges = new LinkedHashMap<>();
  private final Set<String> problems = new TreeSet<>();

  private DependencyGraph(LockFile lock) {
    this.lock = lock;
  }

  static DependencyGraph of(LockFile lock) {
    DependencyGraph graph = new DependencyGraph(lock);
    Deque<LockEntry> open = new ArrayDeque<>(List.of(lock.at("").orElseThrow()));
    while (!open.isEmpty()) {
      LockEntry entry = open.remove();
      if (!graph.edges.containsKey(entry.location())) {
        List<Edge> out = graph.edgesOf(entry);
        graph.edges.put(entry.location(), out);
        out.forEach(edge -> open.add(edge.to()));
      }
    }
    graph.checkOverrides();
    if (!graph.problems.isEmpty()) {
      StringBuilder message =
          new StringBuilder(
              lock.file()
                  + " does not match package.json. Run `npm install`, and commit the result.");
      graph.problems.stream().limit(PROBLEMS_SHOWN).forEach(p -> message.append("\n  ").append(p));
      throw new InstallException(message.toString());
    }
    return graph;
  }

  private List<Edge> edgesOf(LockEntry entry) {
    if (entry.link()) {
      return target(entry).map(folder -> new Edge(folder, false)).stream().toList();
    }
    if (entry.isOutsideProject()) {
      return List.of(); // A linked folder elsewhere has its own node_modules.
    }
    boolean own = !entry.isInNodeModules();
    Map<String, Dependency> wanted =
        new LinkedHashMap<>(
            own ? Dependency.allOf(manifest(entry.location())) : entry.dependencies());
    if (entry.location().isEmpty()) {
      Workspaces.of(lock.root()).stream()
          .map(this::onWorkspace)
          .forEach(w -> wanted.put(w.name(), w));
    }
    List<Edge> out = new ArrayList<>();
    for (Dependency dependency : wanted.values()) {
      Optional<LockEntry> found = lock.resolve(entry.location(), dependency.name());
      found.ifPresent(to -> out.add(new Edge(to, dependency.kind() == Dependency.Kind.OPTIONAL)));
      if (found.isEmpty() && mustBeLocked(entry, dependency)) {
        problems.add("%s needs %s, which is not in the lock".formatted(shown(entry), dependency));
      } else if (found.isPresent() && own && !allows(entry, dependency, found.get())) {
        problems.add(
            "%s needs %s, but the lock has %s".formatted(shown(entry), dependency, found.get()));
      }
    }
    return out;
  }

  /** npm leaves out an optional package that it could not get, but lists the wish for it. */
  private boolean mustBeLocked(LockEntry from, Dependency dependency) {
    return switch (dependency.kind()) {
      case REQUIRED -> !lock.comesWithItsHolder(from);
      case PEER, OPTIONAL -> !from.dependencies().containsKey(dependency.name());
    };
  }

  /** Overrides may put any version in a workspace, so there an unchanged line is trusted. */
  private boolean allows(LockEntry from, Dependency wanted, LockEntry found) {
    Dependency locked = from.dependencies().get(wanted.name());
    boolean unchanged = locked != null && locked.spec().equals(wanted.spec());
    boolean checkable =
        from.location().isEmpty()
            && wanted.kind() == Dependency.Kind.REQUIRED
            && Specs.isPlainRange(wanted.spec());
    String version =
        found.link()
            ? lock.at(found.resolved()).map(LockEntry::version).orElse("")
            : found.version();
    return (unchanged && !checkable)
        || Specs.allow(lock.root(), from.location(), wanted, found, version);
  }

  private Optional<LockEntry> target(LockEntry link) {
    Optional<LockEntry> folder = lock.at(link.resolved());
    if (folder.isEmpty()) {
      problems.add(
          "%s links to %s, which is not in the lock".formatted(link.location(), link.resolved()));
    } else if (!folder.get().isInNodeModules()
        && !Files.isDirectory(lock.root().resolve(link.resolved()))) {
      problems.add(
          "%s links to %s, which is not a folder".formatted(link.location(), link.resolved()));
      return Optional.empty();
    }
    return folder;
  }

  private Dependency onWorkspace(String location) {
    Path folder = Path.of(location);
    String scope = folder.getNameCount() > 1 ? folder.getName(folder.getNameCount() - 2) + "/" : "";
    String name =
        manifest(location).map().get("name") instanceof String named
            ? named
            : (scope.startsWith("@") ? scope : "") + folder.getFileName();
    return new Dependency(name, "file:" + location, Dependency.Kind.REQUIRED);
  }

  /** The lock does not record overrides. Those that hold for the whole tree can be checked. */
  private void checkOverrides() {
    Fields manifest = manifest("");
    Map<String, String> overrides = JsonFile.texts(manifest, "overrides");
    if (!overrides.equals(manifest.map().get("overrides"))) {
      return;
    }
    for (String location : edges.keySet()) {
      LockEntry entry = lock.at(location).orElseThrow();
      String range = overrides.getOrDefault(entry.folderName(), "");
      if (entry.isInNodeModules()
          && !entry.link()
          && !entry.bundled()
          && Specs.isPlainRange(range)
          && overrides.keySet().stream().noneMatch(key -> key.startsWith(entry.folderName() + "@"))
          && !Specs.inRange(range, entry.version())) {
        problems.add(
            "package.json overrides %s with %s, but the lock has %s"
                .formatted(entry.folderName(), range, entry));
      }
    }
  }

  private Fields manifest(String location) {
    Path file = lock.root().resolve(location).resolve("package.json");
    return location.isEmpty() || Files.exists(file)
        ? JsonFile.read(file, fields -> fields)
        : new Fields(Map.of());
  }

  private static String shown(LockEntry entry) {
    return entry.isInNodeModules()
        ? entry.toString()
        : (entry.location().isEmpty() ? "" : entry.location() + "/") + "package.json";
  }

  /**
   * What to install. A package that does not fit or is unavailable takes with it all that need it,
   * up to an optional dependency, and all that only they need.
   */
  Layout select(Platform platform, Set<String> unavailable) {
    Map<String, String> dropped = new HashMap<>();
    for (String location : edges.keySet()) {
      LockEntry entry = lock.at(location).orElseThrow();
      if (unavailable.contains(location)) {
        dropped.put(location, entry + " is not in its registry");
      } else if (entry.isInNodeModules() && !platform.fits(entry)) {
        dropped.put(
            location, "%s is not optional, and is not made for %s".formatted(entry, platform));
      }
    }
    dropDependants(dropped);
    if (dropped.containsKey("")) {
      throw new InstallException(lock.file() + ": " + dropped.get(""));
    }
    Map<String, Boolean> optional = new TreeMap<>();
    reach(dropped.keySet(), false).forEach(location -> optional.put(location, true));
    reach(dropped.keySet(), true).forEach(location -> optional.put(location, false));
    return new Layout(lock, optional);
  }

  private void dropDependants(Map<String, String> dropped) {
    for (int before = 0; before != dropped.size(); ) {
      before = dropped.size();
      edges.forEach(
          (from, out) -> {
            for (Edge edge : out) {
              String reason = dropped.get(edge.to().location());
              if (reason != null && !edge.optional()) {
                dropped.putIfAbsent(from, reason);
              }
            }
          });
    }
  }

  private Set<String> reach(Set<String> dropped, boolean requiredOnly) {
    Set<String> reached = new TreeSet<>(Set.of(""));
    Deque<String> open = new ArrayDeque<>(reached);
    while (!open.isEmpty()) {
      for (Edge edge : edges.getOrDefault(open.remove(), List.of())) {
        String to = edge.to().location();
        if (!(requiredOnly && edge.optional()) && !dropped.contains(to) && reached.add(to)) {
          open.add(to);
        }
      }
    }
    return reached;
  }
}
