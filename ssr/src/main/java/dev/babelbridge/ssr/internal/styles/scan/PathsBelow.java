package dev.babelbridge.ssr.internal.styles.scan;

import dev.babelbridge.ssr.internal.project.PathPattern;
import java.io.File;
import java.nio.file.Path;
import java.util.function.Predicate;

/** The paths below a folder that a glob matches, hidden ones included. */
record PathsBelow(Path folder, Predicate<String> glob) {
  /** As in git, a glob that is not valid matches nothing, and parentheses are plain characters. */
  static PathsBelow of(Path folder, String glob) {
    try {
      String plain = glob.replaceAll("(?<!\\\\)\\(", "\\\\(");
      return new PathsBelow(folder, new PathPattern("", plain).matcher(true));
    } catch (IllegalArgumentException e) {
      return new PathsBelow(folder, path -> false);
    }
  }

  boolean matches(Path path) {
    String name = path.toString();
    int start = folder.toString().length() + (folder.getParent() == null ? 0 : 1);
    return name.length() > start
        && path.startsWith(folder)
        && glob.test(name.substring(start).replace(File.separatorChar, '/'));
  }
}
