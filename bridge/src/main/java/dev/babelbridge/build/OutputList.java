package dev.babelbridge.build;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.babelbridge.internal.files.Disk;
import dev.babelbridge.internal.files.Kind;
import dev.babelbridge.internal.files.TemporaryFiles;
import java.io.IOException;
import java.net.URLEncoder;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;

/**
 * Lists what a build has written, so that a later one can remove what no source accounts for. The
 * output folder may be shared with other tools, so nothing unlisted is touched.
 *
 * <p>The list is UTF-8, with one path to a line. Paths are relative to the output folder, so that a
 * copy of a built project never removes the original's files. Format 1 is just those lines. Later
 * formats name themselves in a first line.
 */
final class OutputList {
  private static final String HEADER = "# babel-bridge outputs, format ";
  private static final String FORMAT = "2";
  private static final String SUFFIX = ".lst";

  private final Path root;
  private final Path folder;
  private final Path list;

  private static final class UnknownFormat extends IOException {
    UnknownFormat(Path list, String format) {
      super(
          "%s has format %s, from a newer babel-bridge, so stale outputs are not removed. Upgrade, or delete it"
              .formatted(list, format));
    }
  }

  OutputList(Path root, Path folder, String name) {
    this.root = root;
    this.folder = folder;
    this.list = folder.resolve(URLEncoder.encode(name, UTF_8) + SUFFIX);
  }

  /**
   * After a build that is not complete, nobody knows which files are stale, and all stay.
   *
   * @return the files that were removed
   */
  Set<Path> update(Set<Path> written, boolean complete, Consumer<String> warnings) {
    try {
      Set<Path> listed = new TreeSet<>(written);
      Set<Path> stale = read(list);
      stale.removeAll(written);
      if (!complete || !spareOtherBuilds(stale, warnings)) {
        listed.addAll(stale);
        stale.clear();
      }
      for (Path file : stale) {
        remove(file);
      }
      write(listed);
      return stale;
    } catch (UnknownFormat e) {
      warnings.accept(String.valueOf(e.getMessage()));
      return Set.of();
    } catch (IOException e) {
      throw BuildException.cannot("keep track of " + root + " in " + list, list, e);
    }
  }

  /** Takes out the files of the lists beside this one. Says whether all of those could be read. */
  private boolean spareOtherBuilds(Set<Path> stale, Consumer<String> warnings) throws IOException {
    try {
      for (String name : stale.isEmpty() ? List.<String>of() : Disk.list(folder)) {
        if (name.endsWith(SUFFIX) && !folder.resolve(name).equals(list)) {
          stale.removeAll(read(folder.resolve(name)));
        }
      }
      return true;
    } catch (UnknownFormat e) {
      warnings.accept(String.valueOf(e.getMessage()));
      return false;
    }
  }

  private void remove(Path file) throws IOException {
    Files.deleteIfExists(file);
    Path parent = file.getParent();
    while (parent != null
        && !parent.equals(root)
        && !Files.isSymbolicLink(parent)
        && Disk.delete(parent)) {
      parent = parent.getParent();
    }
  }

  private void write(Set<Path> files) throws IOException {
    StringBuilder lines = new StringBuilder();
    for (Path file : files) {
      String line = PathNames.relative(root, file);
      // A name with a line break would be read back as the names of two other files.
      if (file.startsWith(root) && line.lines().count() == 1) {
        lines.append(line).append('\n');
      }
    }
    if (lines.isEmpty()) {
      Files.deleteIfExists(list);
    } else {
      OutputFiles.write(list, HEADER + FORMAT + "\n" + lines);
    }
    TemporaryFiles.sweep(folder);
  }

  private Set<Path> read(Path file) throws IOException {
    String text = Disk.kind(file) == Kind.FILE ? new String(Disk.read(file), UTF_8) : "";
    List<String> lines = text.lines().toList();
    if (text.startsWith(HEADER)) {
      String format = lines.get(0).substring(HEADER.length());
      if (!format.equals(FORMAT)) {
        throw new UnknownFormat(file, format);
      }
      lines = lines.subList(1, lines.size());
    }
    Set<Path> files = new TreeSet<>();
    for (String line : lines) {
      try {
        Path path = root.resolve(line).normalize();
        if (path.startsWith(root) && Disk.kind(path) == Kind.FILE) {
          files.add(path);
        }
      } catch (InvalidPathException damaged) {
        // Such a line names no file, so there is none to remove.
      }
    }
    return files;
  }
}
