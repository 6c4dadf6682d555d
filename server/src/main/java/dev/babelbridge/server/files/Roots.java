package dev.babelbridge.server.files;

import dev.babelbridge.build.SourceFiles;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The folders that a request may read from, and how paths in them are shown to callers. */
public final class Roots {
  private final Path home;
  private final List<Path> all;

  public Roots(Path root, List<Path> allowed) {
    this.home = root.toAbsolutePath().normalize();
    List<Path> folders = Stream.concat(Stream.of(home), allowed.stream()).toList();
    for (Path folder : folders) {
      if (!Files.isDirectory(folder)) {
        throw new IllegalArgumentException(folder + ": no such folder");
      }
    }
    this.all = folders.stream().map(SourceFiles::realPath).toList();
  }

  /** The project's folder. */
  public Path home() {
    return home;
  }

  /** Real paths, the project's first. */
  public List<Path> all() {
    return all;
  }

  /** The way to a real path from the nearest folder that holds it; empty if none does. */
  public Optional<Path> below(Path real) {
    return all().stream()
        .filter(real::startsWith)
        .max((a, b) -> a.getNameCount() - b.getNameCount())
        .map(folder -> folder.relativize(real));
  }

  public boolean hold(Path file) {
    return below(SourceFiles.realPath(file)).isPresent();
  }

  /** The text with its paths made relative to the project's folder. */
  public String shorten(String text) {
    String shorter = text;
    for (Path folder : List.of(home(), all().get(0))) {
      shorter = shorter.replace(folder + File.separator, "");
    }
    return shorter;
  }

  /** A file's name for a caller. */
  public String name(Path file) {
    Path base = file.startsWith(home()) ? home() : all().get(0);
    Path shown = file.startsWith(base) ? base.relativize(file) : file;
    return shown.toString().replace(File.separatorChar, '/');
  }
}
