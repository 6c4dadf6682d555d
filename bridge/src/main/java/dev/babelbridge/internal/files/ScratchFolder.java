package dev.babelbridge.internal.files;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A private folder for files that have no cache folder to go to. It lasts as long as the JVM. */
public final class ScratchFolder {
  private static @Nullable Path folder;

  private ScratchFolder() {}

  /** The folder, on the file system of this working directory. */
  public static synchronized Path beside(Path cwd) throws IOException {
    if (!cwd.getFileSystem().equals(FileSystems.getDefault())) {
      return cwd.resolve("node_modules/.cache/babel-bridge");
    }
    if (folder == null) {
      Path made = Files.createTempDirectory("babel-bridge-");
      Runtime.getRuntime().addShutdownHook(new Thread(() -> remove(made), "babel-bridge-scratch"));
      folder = made;
    }
    return folder;
  }

  /** Uses only the JDK, since a host such as Maven has closed our class loader by now. */
  private static void remove(Path top) {
    try (Stream<Path> paths = Files.walk(top)) {
      for (Path path : paths.sorted(Comparator.reverseOrder()).toList()) {
        Files.deleteIfExists(path);
      }
    } catch (IOException | UncheckedIOException e) {
      // What is left lies in the system's temporary folder, and there is nobody left to tell.
    }
  }
}
