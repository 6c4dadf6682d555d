package dev.babelbridge.ssr.internal.bundler.plugins;

import dev.babelbridge.ssr.internal.bundler.Link;
import dev.babelbridge.ssr.internal.project.Inputs;
import dev.babelbridge.ssr.internal.project.PathPattern;
import dev.babelbridge.ssr.internal.project.Problem;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Finds the files that some globs in a source mean. The build then depends on their folders. */
final class GlobFiles {
  private final Link link;
  private final Path from;
  private final boolean exhaustive;

  /**
   * @param from the folder of a relative glob
   * @param exhaustive whether hidden files and those of packages count
   */
  GlobFiles(Link link, Path from, boolean exhaustive) {
    this.link = link;
    this.from = from;
    this.exhaustive = exhaustive;
  }

  /**
   * The files that match any glob, and none that starts with {@code !}, in the order of their
   * paths.
   *
   * @throws IllegalArgumentException if a glob starts from no known folder
   */
  List<Path> matching(List<String> globs) {
    SortedMap<String, Path> found = new TreeMap<>();
    for (String glob : globs) {
      if (!glob.startsWith("!")) {
        PathPattern pattern = PathPattern.of(glob);
        Path top = folderOf(pattern, glob);
        Predicate<String> matches = pattern.matcher(exhaustive);
        walk(
            top,
            pattern.depth(),
            file -> {
              if (matches.test(way(top, file))) {
                found.put(file.toString().replace(File.separatorChar, '/'), file);
              }
            });
      }
    }
    for (String glob : globs) {
      if (glob.startsWith("!")) {
        PathPattern pattern = PathPattern.of(glob.substring(1));
        Path top =
            glob.startsWith("!**")
                ? Objects.requireNonNull(from.getRoot())
                : folderOf(pattern, glob);
        Predicate<String> matches = pattern.matcher(true);
        Predicate<String> inFolder = new PathPattern("", pattern.rest() + "/**").matcher(true);
        found
            .values()
            .removeIf(file -> file.startsWith(top) && matches.or(inFolder).test(way(top, file)));
      }
    }
    return List.copyOf(found.values());
  }

  /** A file's path from a folder, with slashes. */
  static String way(Path folder, Path file) {
    return folder.relativize(file).toString().replace(File.separatorChar, '/');
  }

  private Path folderOf(PathPattern pattern, String glob) {
    String folder = pattern.folder();
    if (folder.startsWith("./") || folder.startsWith("../")) {
      return from.resolve(folder).normalize();
    }
    if (folder.startsWith("/") || (folder.isEmpty() && pattern.rest().startsWith("**"))) {
      return link.project().folder().resolve("./" + folder).normalize();
    }
    return Aliases.locate(link.project(), folder + "any")
        .filter(any -> !folder.isEmpty())
        .map(any -> any.resolveSibling(""))
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    "the glob \"" + glob + "\" must start with ./, ../, / or an alias"));
  }

  private void walk(Path folder, int depth, Consumer<Path> visitor) {
    Inputs inputs = link.build().inputs();
    inputs.dependOn(folder);
    if (depth == 0 || !Files.isDirectory(folder) || folder.equals(link.project().given().out())) {
      return;
    }
    try (Stream<Path> entries = Files.list(folder)) {
      for (Path entry : entries.toList()) {
        if (Files.isRegularFile(entry)) {
          visitor.accept(entry);
        } else if (depth > 1 && Files.isDirectory(entry) && mayEnter(entry)) {
          walk(entry, depth - 1, visitor);
        }
      }
    } catch (IOException e) {
      link.build().findings().fail(Problem.of(folder, e));
    }
  }

  /** A link to a folder above itself would never end. */
  private boolean mayEnter(Path folder) throws IOException {
    return (exhaustive || !(folder.endsWith("node_modules") || folder.endsWith(".git")))
        && !(Files.isSymbolicLink(folder)
            && folder.resolveSibling("").toRealPath().startsWith(folder.toRealPath()));
  }
}
