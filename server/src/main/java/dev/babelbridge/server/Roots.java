package dev.babelbridge.server;

import dev.babelbridge.internal.files.Digests;
import dev.babelbridge.internal.files.Disk;
import dev.babelbridge.internal.files.Kind;
import dev.babelbridge.internal.files.Workspace;
import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** The folders that a request may read from, and how paths in them are shown to callers. */
final class Roots {
  private final Workspace workspace;

  Roots(Path root, List<Path> allowed) {
    Path home = root.toAbsolutePath().normalize();
    List<Path> folders = Stream.concat(Stream.of(home), allowed.stream()).toList();
    for (Path folder : folders) {
      if (Disk.kind(folder) != Kind.DIRECTORY) {
        throw new IllegalArgumentException(folder + ": no such folder");
      }
    }
    this.workspace = new Workspace(home, Map.of(), folders);
  }

  /** The project's folder. */
  Path home() {
    return workspace.cwd();
  }

  /** Real paths, the project's first. */
  List<Path> all() {
    return workspace.roots();
  }

  Digests digests() {
    return workspace.digests();
  }

  /** The way to a real path from the nearest folder that holds it; empty if none does. */
  Optional<Path> below(Path real) {
    return all().stream()
        .filter(real::startsWith)
        .max((a, b) -> a.getNameCount() - b.getNameCount())
        .map(folder -> folder.relativize(real));
  }

  boolean hold(Path file) {
    return below(Disk.realPath(file)).isPresent();
  }

  /** The text with its paths made relative to the project's folder. */
  String shorten(String text) {
    String shorter = text;
    for (Path folder : List.of(home(), all().get(0))) {
      shorter = shorter.replace(folder + File.separator, "");
    }
    return shorter;
  }

  /** A file's name for a caller. */
  String name(Path file) {
    Path base = file.startsWith(home()) ? home() : all().get(0);
    Path shown = file.startsWith(base) ? base.relativize(file) : file;
    return shown.toString().replace(File.separatorChar, '/');
  }
}
