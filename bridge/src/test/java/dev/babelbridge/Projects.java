package dev.babelbridge;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;

/** Makes projects for tests, and Babels on them that all share one engine. */
public final class Projects {
  /** The top of the checkout. */
  public static final Path CHECKOUT = Path.of(System.getProperty("checkout")).normalize();

  /** Never closed: while it is open, the engine keeps Babel's parsed code for every other test. */
  private static final Babel ENGINE_KEEPER = Babel.builder().noCache().threads(1).build();

  static {
    ENGINE_KEEPER.transform("", Options.builder().noConfigFile().build());
  }

  private Projects() {}

  /** A builder with an empty environment and no cache on disk. */
  public static Babel.Builder babel(Path project) {
    return Babel.builder().cwd(project).environment(Map.of()).cacheSize(0);
  }

  /** Writes a file, and the folders above it. */
  public static Path write(Path project, String name, String text) {
    try {
      Path file = project.resolve(name);
      Files.createDirectories(file.getParent());
      return Files.writeString(file, text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Copies a file or folder from test-fixtures, to any file system. */
  public static Path copy(String fixture, Path target) {
    Path source = CHECKOUT.resolve("test-fixtures").resolve(fixture);
    try (Stream<Path> files = Files.walk(source)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        Path copy = target.resolve(source.relativize(file).toString());
        Files.createDirectories(copy.getParent());
        Files.write(copy, Files.readAllBytes(file));
      }
      return target;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
