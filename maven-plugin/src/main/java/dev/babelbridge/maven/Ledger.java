package dev.babelbridge.maven;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.babelbridge.internal.files.Digest;
import dev.babelbridge.internal.files.Disk;
import dev.babelbridge.internal.files.Kind;
import java.io.IOException;
import java.net.URLEncoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;

/**
 * Lists what an execution has written, so that a later build can remove what no source accounts
 * for. The output folder is shared with other plugins, so nothing unlisted is touched.
 */
final class Ledger {
  private final Path root;
  private final Path folder;
  private final Path list;

  /** All is relative, so that a copy of a built project never removes the original's files. */
  Ledger(Path buildDirectory, Path root, String executionId) {
    Path build = buildDirectory.toAbsolutePath().normalize();
    String place = build.toUri().relativize(root.toUri()).getPath().replaceFirst("/$", "");
    this.root = root;
    this.folder =
        build.resolve("maven-status/babel-bridge/" + Digest.of(place).hex().substring(48));
    this.list = folder.resolve(URLEncoder.encode(executionId, UTF_8) + ".lst");
  }

  /** After a build that is not complete, nobody knows which files are stale, and all stay. */
  void update(Set<Path> written, boolean complete) throws IOException {
    Set<Path> listed = new TreeSet<>(written);
    Set<Path> earlier = read(list);
    if (complete) {
      earlier.removeAll(written);
      remove(earlier);
    } else {
      listed.addAll(earlier);
    }
    if (listed.isEmpty()) {
      Files.deleteIfExists(list);
    } else {
      String lines =
          listed.stream().map(file -> root.relativize(file) + "\n").collect(Collectors.joining());
      Disk.write(list, lines.getBytes(UTF_8));
    }
  }

  private void remove(Set<Path> stale) throws IOException {
    if (stale.isEmpty()) {
      return;
    }
    for (String name : Disk.list(folder)) {
      if (!folder.resolve(name).equals(list)) {
        stale.removeAll(read(folder.resolve(name)));
      }
    }
    for (Path file : stale) {
      Files.deleteIfExists(file);
      Path parent = file.getParent();
      while (parent != null && !parent.equals(root) && removeIfEmpty(parent)) {
        parent = parent.getParent();
      }
    }
  }

  private static boolean removeIfEmpty(Path folder) {
    return !Files.isSymbolicLink(folder) && Disk.delete(folder);
  }

  private Set<Path> read(Path file) throws IOException {
    String lines = Disk.kind(file) == Kind.FILE ? new String(Disk.read(file), UTF_8) : "";
    return lines
        .lines()
        .filter(line -> line.indexOf('\0') < 0)
        .map(line -> root.resolve(line).normalize())
        .filter(path -> path.startsWith(root) && Disk.kind(path) == Kind.FILE)
        .collect(Collectors.toCollection(TreeSet::new));
  }
}
