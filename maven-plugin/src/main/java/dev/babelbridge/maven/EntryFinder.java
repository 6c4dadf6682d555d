package dev.babelbridge.maven;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.maven.plugin.MojoFailureException;

/** Finds an app's server or client entry where the pom names none. */
final class EntryFinder {
  private static final List<String> FOLDERS = List.of("src/main/js", "src");
  private static final List<String> PREFIXES = List.of("", "entry-");
  private static final List<String> EXTENSIONS = List.of("tsx", "jsx", "ts", "js", "mts", "mjs");

  private EntryFinder() {}

  /** The side is "server" or "client", which is also the name of its parameter. */
  static Optional<Path> find(Path project, String side) throws MojoFailureException {
    for (String folder : FOLDERS) {
      List<Path> found = new ArrayList<>();
      for (String prefix : PREFIXES) {
        EXTENSIONS.stream()
            .map(extension -> project.resolve(folder).resolve(prefix + side + "." + extension))
            .filter(Files::isRegularFile)
            .forEach(found::add);
      }
      if (found.size() > 1) {
        throw new MojoFailureException(
            "Both %s and %s could be the %s entry. Name one in <%s>"
                .formatted(found.get(0), found.get(1), side, side));
      }
      if (found.size() == 1) {
        return Optional.of(found.get(0));
      }
    }
    return Optional.empty();
  }
}
