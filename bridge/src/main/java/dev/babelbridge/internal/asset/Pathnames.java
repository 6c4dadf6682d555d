package dev.babelbridge.internal.asset;

import dev.babelbridge.internal.files.Reads;
import java.nio.file.Path;
import java.util.Objects;

/** Turns a file's path into the path of its URL. */
final class Pathnames {
  private Pathnames() {}

  /** The way from {@code base} to the file, after a slash, with {@code _} for each step up. */
  static String below(Reads reads, Path base, Path file) {
    Path folder = file.getParent();
    if (!file.startsWith(base) && folder != null) {
      // A config's __dirname is a real path, while the project may be entered through a link.
      Path realBase = reads.realPath(base);
      Path realFile = reads.realPath(folder).resolve(String.valueOf(file.getFileName()));
      return way(realBase, realFile);
    }
    return way(base, file);
  }

  private static String way(Path base, Path file) {
    if (!Objects.equals(base.getRoot(), file.getRoot())) {
      // Another drive is one step further up than this drive's top.
      return "/_".repeat(base.getNameCount() + 1) + join(file);
    }
    return join(
        base.equals(file) ? Objects.requireNonNull(file.getFileName()) : base.relativize(file));
  }

  private static String join(Path names) {
    StringBuilder path = new StringBuilder();
    for (Path name : names) {
      path.append('/').append(name.toString().equals("..") ? "_" : name);
    }
    return path.toString();
  }

  /** The path with a mark before the first dot of its last name. */
  static String marked(String path, String mark) {
    int dot = path.indexOf('.', path.lastIndexOf('/'));
    return dot < 0 ? path + mark : path.substring(0, dot) + mark + path.substring(dot);
  }
}
