package dev.babelbridge.build;

import java.nio.file.Path;

/** The parts of paths, as they are written in outputs. */
final class PathNames {
  private PathNames() {}

  /** With its dot; empty for a name such as {@code LICENSE} or {@code .babelrc}. */
  static String extension(Path file) {
    String name = String.valueOf(file.getFileName());
    int dot = name.lastIndexOf('.');
    return dot > 0 ? name.substring(dot) : "";
  }

  static Path withExtension(Path file, String extension) {
    String name = String.valueOf(file.getFileName());
    String stem = name.substring(0, name.length() - extension(file).length());
    return file.resolveSibling(stem + extension);
  }

  static Path folderOf(Path file) {
    Path folder = file.getParent();
    return folder == null ? file : folder;
  }

  /** The way from a folder to a file, with forward slashes. */
  static String relative(Path folder, Path file) {
    boolean reachable = String.valueOf(folder.getRoot()).equals(String.valueOf(file.getRoot()));
    Path way = reachable ? folder.relativize(file) : file;
    return way.toString().replace(file.getFileSystem().getSeparator(), "/");
  }
}
