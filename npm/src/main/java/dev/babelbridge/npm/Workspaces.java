package dev.babelbridge.npm;

import dev.babelbridge.build.SourceFiles;
import dev.babelbridge.internal.files.Disk;
import dev.babelbridge.internal.json.Fields;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.PathMatcher;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/** Finds the folders that the {@code workspaces} of a package.json name. */
final class Workspaces {
  private Workspaces() {}

  /** A broken package.json above a project is none of that project's business. */
  static boolean include(Path root, Path folder) {
    try {
      return of(root).stream().map(root::resolve).anyMatch(folder::equals);
    } catch (InstallException unreadable) {
      return false;
    }
  }

  /** Their locations, with forward slashes. */
  static Set<String> of(Path root) {
    return JsonFile.read(root.resolve("package.json"), manifest -> of(root, manifest));
  }

  private static Set<String> of(Path root, Fields manifest) {
    List<String> patterns =
        manifest.map().get("workspaces") instanceof List<?>
            ? manifest.strings("workspaces")
            : manifest
                .optionalObject("workspaces")
                .map(w -> w.strings("packages"))
                .orElse(List.of());
    Set<String> all = new TreeSet<>();
    for (String pattern : patterns) {
      Set<String> found = new TreeSet<>();
      expand(root, "", List.of(pattern.replaceFirst("^!", "").split("[/\\\\]", -1)), found);
      if (pattern.startsWith("!")) {
        all.removeAll(found);
      } else {
        all.addAll(found);
      }
    }
    return all;
  }

  private static void expand(Path root, String at, List<String> pattern, Set<String> found) {
    Path folder = root.resolve(at);
    if (pattern.isEmpty()) {
      if (!at.isEmpty() && Files.isRegularFile(folder.resolve("package.json"))) {
        found.add(at);
      }
      return;
    }
    String segment = pattern.get(0);
    List<String> rest = pattern.subList(1, pattern.size());
    String prefix = at.isEmpty() ? "" : at + "/";
    if (segment.isEmpty() || segment.equals(".")) {
      expand(root, at, rest, found);
    } else if (!segment.matches(".*[*?\\[{].*")) {
      expand(root, prefix + segment, rest, found);
    } else if (segment.equals("**")) {
      expand(root, at, rest, found);
      children(folder).stream()
          .filter(name -> !Files.isSymbolicLink(folder.resolve(name)))
          .forEach(name -> expand(root, prefix + name, pattern, found));
    } else {
      PathMatcher glob = root.getFileSystem().getPathMatcher("glob:" + segment);
      children(folder).stream()
          .filter(name -> glob.matches(Path.of(name)))
          .forEach(name -> expand(root, prefix + name, rest, found));
    }
  }

  private static List<String> children(Path folder) {
    try {
      return Files.isDirectory(folder)
          ? Disk.list(folder).stream()
              .filter(name -> !name.startsWith(".") && !name.equals("node_modules"))
              .toList()
          : List.of();
    } catch (IOException e) {
      throw new InstallException("Cannot read " + folder + ": " + SourceFiles.reason(e), e);
    }
  }
}
