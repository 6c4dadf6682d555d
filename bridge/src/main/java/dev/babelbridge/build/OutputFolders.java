package dev.babelbridge.build;

import dev.babelbridge.MediaAsset;
import dev.babelbridge.internal.files.Disk;
import dev.babelbridge.internal.files.TemporaryFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Cleans the folders that a build writes to. */
final class OutputFolders {
  private OutputFolders() {}

  /** Empties all of the folders, or none if one holds an input or the working directory. */
  static void empty(List<Path> folders, BuildSettings settings, List<InputFile> all) {
    folders.forEach(folder -> checkDeletable(folder, settings, all));
    for (Path folder : folders) {
      try {
        empty(folder);
      } catch (IOException e) {
        throw BuildException.cannot("prepare " + folder, folder, e);
      }
    }
  }

  /** Any source may be a link into the folder. */
  private static void checkDeletable(Path folder, BuildSettings settings, List<InputFile> all) {
    Path real = Disk.realPath(folder);
    Stream.of(
            settings.inputs().named().stream(),
            Stream.of(settings.cwd()),
            all.stream().map(InputFile::file))
        .flatMap(paths -> paths)
        .filter(kept -> kept.startsWith(folder) || Disk.realPath(kept).startsWith(real))
        .findFirst()
        .ifPresent(
            kept -> {
              String message = "emptying " + folder + " would delete " + kept;
              throw BuildException.of(BuildException.Kind.WOULD_DELETE_INPUT, message, kept);
            });
  }

  /** Removes links, never what they point at. */
  private static void empty(Path folder) throws IOException {
    if (Files.isSymbolicLink(folder)) {
      Files.delete(folder);
    } else if (Files.isDirectory(folder, LinkOption.NOFOLLOW_LINKS)) {
      try (Stream<Path> all = Files.walk(folder)) {
        for (Path path : all.skip(1).sorted(Comparator.reverseOrder()).toList()) {
          Files.delete(path);
        }
      }
    }
  }

  /** The media plugin's {@code outputRoot}, found from a copy below it. */
  static Path rootOf(Path copy, MediaAsset asset) {
    Path root = copy;
    String served = asset.servedPath();
    for (int end = served.length(); end > 0; ) {
      int slash = served.lastIndexOf('/', end - 1);
      if (slash < 0 || !served.substring(slash + 1, end).equals(nameOf(root))) {
        break;
      }
      root = PathNames.folderOf(root);
      end = slash;
    }
    return root.equals(copy) ? PathNames.folderOf(copy) : root;
  }

  private static String nameOf(Path path) {
    return String.valueOf(path.getFileName());
  }

  /**
   * Removes what killed builds left below the roots and beside the files. A root that holds the
   * whole project is not searched, since that could take longer than the build.
   */
  static void removeAbandoned(Collection<Path> roots, Set<Path> files, Path cwd) {
    for (Path root : roots) {
      if (!cwd.startsWith(root)) {
        TemporaryFiles.sweepTree(root, files);
      }
    }
    Set<Path> folders = new HashSet<>();
    files.forEach(file -> folders.add(PathNames.folderOf(file)));
    for (Path folder : folders) {
      if (cwd.startsWith(folder) || !roots.contains(folder)) {
        TemporaryFiles.sweep(folder);
      }
    }
  }
}
