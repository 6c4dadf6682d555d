package dev.babelbridge.internal.resolve;

import dev.babelbridge.internal.files.Kind;
import dev.babelbridge.internal.files.Reads;
import dev.babelbridge.internal.files.Text;
import dev.babelbridge.internal.files.Workspace;
import dev.babelbridge.internal.json.Json;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;

/** The disk as a lookup sees it: recorded, perhaps confined, and each package.json parsed once. */
final class PackageFiles {
  private final Reads reads;
  private final boolean confined;
  private final Map<Path, Optional<PackageJson>> parsed = new ConcurrentHashMap<>();

  PackageFiles(Reads reads, boolean confined) {
    this.reads = reads;
    this.confined = confined;
  }

  static boolean isNodeModules(Path folder) {
    return folder.endsWith("node_modules");
  }

  /** Whether a search may look here. One that walks up passes over what it may not see. */
  boolean visible(Path path) {
    try {
      confine(path);
      return true;
    } catch (Workspace.Forbidden e) {
      return false;
    }
  }

  Kind kind(Path path) {
    try {
      confine(path);
    } catch (Workspace.Forbidden e) {
      throw new ResolveException.Unreadable(path, e);
    }
    return reads.kind(path);
  }

  boolean isVisibleFile(Path path) {
    return visible(path) && reads.kind(path) == Kind.FILE;
  }

  String text(Path file) {
    try {
      return Text.decode(reads.read(file));
    } catch (IOException e) {
      throw new ResolveException.Unreadable(file, e);
    }
  }

  Optional<PackageJson> packageIn(Path folder) {
    return parsed.computeIfAbsent(folder, this::parse);
  }

  /** The package that a folder belongs to. */
  Optional<PackageJson> packageAround(Path start) {
    for (Path at = start; at != null && !isNodeModules(at); at = at.getParent()) {
      Optional<PackageJson> found = packageIn(at);
      if (found.isPresent()) {
        return found;
      }
    }
    return Optional.empty();
  }

  private Optional<PackageJson> parse(Path folder) {
    Path file = folder.resolve("package.json");
    if (!isVisibleFile(file)) {
      return Optional.empty();
    }
    try {
      return Optional.of(
          new PackageJson(
              folder,
              Json.parse(reads.manifest(file)) instanceof Map<?, ?> fields ? fields : Map.of()));
    } catch (IOException e) {
      throw new ResolveException.Unreadable(file, e);
    } catch (IllegalArgumentException e) {
      throw new ResolveException("ERR_INVALID_PACKAGE_CONFIG", file + ": " + e.getMessage());
    }
  }

  private void confine(Path path) throws Workspace.Forbidden {
    if (confined) {
      reads.confine(path);
    }
  }
}
