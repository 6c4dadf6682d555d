package dev.babelbridge.npm;

import dev.babelbridge.build.FileDigests;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * The entries of a lock that belong on this machine.
 *
 * @param optional their locations in order, each with whether the project can do without it
 */
record Layout(LockFile lock, Map<String, Boolean> optional) {
  /** All that stands in some {@code node_modules}: packages, those bundled in them, and links. */
  List<LockEntry> entries() {
    return optional.keySet().stream()
        .map(location -> lock.at(location).orElseThrow())
        .filter(entry -> entry.isInNodeModules() && !entry.isOutsideProject())
        .toList();
  }

  /** The packages that have an archive of their own. */
  List<LockEntry> archives() {
    return entries().stream().filter(e -> !e.link() && !lock.comesWithItsHolder(e)).toList();
  }

  /** The project's folder and its workspaces, each of which may have a {@code node_modules}. */
  List<String> folders() {
    return optional.keySet().stream()
        .map(location -> lock.at(location).orElseThrow())
        .filter(entry -> !entry.isInNodeModules() && !entry.isOutsideProject())
        .map(LockEntry::location)
        .toList();
  }

  /** A link's programs are those of its target. */
  Map<String, String> programs(LockEntry entry) {
    return entry.link() ? lock.at(entry.resolved()).orElseThrow().programs() : entry.programs();
  }

  /** Equal for two layouts that give the same files. */
  String digest() {
    return FileDigests.ofText(
        entries().stream()
            .map(e -> e.location() + " " + (e.link() ? e.resolved() : e.integrity()) + programs(e))
            .collect(Collectors.joining("\n")));
  }
}
