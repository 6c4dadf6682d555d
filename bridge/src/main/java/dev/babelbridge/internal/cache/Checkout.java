package dev.babelbridge.internal.cache;

import dev.babelbridge.internal.files.Disk;
import dev.babelbridge.internal.files.Kind;
import dev.babelbridge.internal.json.Json;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * A folder that may lie elsewhere next time. Paths below it are stored relative to it.
 *
 * @param real the folder with its links followed
 */
record Checkout(Path root, Path real) {
  private static final String IN_ROOT = "./";
  private static final String IN_REAL = "=/";

  /**
   * The working directory and, where it is a part of a larger project, the top of that. Babel
   * treats all that lies in a {@code node_modules} differently, so nothing there is a checkout.
   */
  static List<Checkout> around(Path cwd) {
    List<Checkout> found = new ArrayList<>();
    for (Path folder : new LinkedHashSet<>(List.of(cwd, top(cwd)))) {
      Path real = Disk.realPath(folder);
      if (folder.getNameCount() > 0
          && real.getNameCount() > 0
          && !(folder + " " + real).contains("node_modules")) {
        found.add(new Checkout(folder, real));
      }
    }
    return found;
  }

  /** The top of the repository, or else the outermost folder that has a project's manifest. */
  private static Path top(Path cwd) {
    Path outermost = cwd;
    for (Path folder = cwd; folder != null; folder = folder.getParent()) {
      if (Disk.kind(folder.resolve(".git")) != Kind.NONE) {
        return folder;
      }
      if (Disk.kind(folder.resolve("package.json")) == Kind.FILE
          || Disk.kind(folder.resolve("pom.xml")) == Kind.FILE) {
        outermost = folder;
      }
    }
    return outermost;
  }

  /** The one or two ways to write the folder. */
  List<Path> spellings() {
    return root.equals(real) ? List.of(root) : List.of(root, real);
  }

  /** The folders above either spelling. */
  Set<Path> ancestors() {
    Set<Path> folders = new LinkedHashSet<>();
    for (Path spelling : spellings()) {
      for (Path folder = spelling.getParent(); folder != null; folder = folder.getParent()) {
        folders.add(folder);
      }
    }
    return folders;
  }

  boolean holds(Path path) {
    Path normal = path.normalize();
    return (path.startsWith(root) && normal.startsWith(root))
        || (path.startsWith(real) && normal.startsWith(real));
  }

  /** A path as it is stored: relative if it lies below the folder. */
  String store(Path path) {
    return path.startsWith(root) ? IN_ROOT + below(root, path) : storeReal(path);
  }

  /** Like {@link #store}, for a path without links, which another checkout may spell otherwise. */
  String storeReal(Path path) {
    return path.startsWith(real) ? IN_REAL + below(real, path) : path.toString();
  }

  Path restore(String stored) {
    if (stored.startsWith(IN_ROOT)) {
      return root.resolve(stored.substring(IN_ROOT.length()));
    }
    return stored.startsWith(IN_REAL)
        ? real.resolve(stored.substring(IN_REAL.length()))
        : root.resolve(stored);
  }

  /** JSON in which each string that is a path below the folder has lost the folder. */
  String withoutRoot(String json) {
    String shorter = json;
    if (json.indexOf('/') >= 0 || json.indexOf('\\') >= 0) {
      String separator = root.getFileSystem().getSeparator().replace("\\", "\\\\");
      for (Path spelling : spellings()) {
        String whole = Json.write(spelling);
        String start = whole.substring(0, whole.length() - 1) + separator;
        // No JSON holds a raw NUL, so no other options give the same text.
        shorter = shorter.replace(whole, "\"\0\"").replace(start, "\"\0" + separator);
      }
    }
    return shorter;
  }

  private static String below(Path folder, Path path) {
    int depth = folder.getNameCount();
    return depth == path.getNameCount() ? "" : path.subpath(depth, path.getNameCount()).toString();
  }
}
