package dev.babelbridge.internal.jit;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A private temporary folder for this process. It is deleted when the JVM exits, or after a kill by
 * the next one that makes such a folder. A lock tells that it is in use, since containers that
 * share a temporary folder do not see each other's processes.
 */
final class ProcessFolder {
  private static final String PREFIX = "babel-bridge-jit-";
  private static final String LOCK = "in-use";

  /** A folder without a lock file is on its way to its JVM, unless it is older than this. */
  private static final Duration HANDOVER = Duration.ofHours(1);

  private static @Nullable Path held;

  @SuppressWarnings("unused") // The lock ends when its channel is collected.
  private static @Nullable FileChannel lock;

  private ProcessFolder() {}

  /** This process's folder, which is made on first use. */
  static synchronized Path get() throws IOException {
    return held == null ? hold(create()) : held;
  }

  /** A folder that nobody holds yet. */
  static synchronized Path create() throws IOException {
    Path folder = Files.createTempDirectory(PREFIX).toAbsolutePath();
    try (DirectoryStream<Path> all = Files.newDirectoryStream(folder.getParent(), PREFIX + "*")) {
      for (Path other : all) {
        if (!other.equals(held) && isAbandoned(other, folder)) {
          delete(other);
        }
      }
    } catch (IOException | RuntimeException unlisted) {
      // Tidying up is no reason to do without the folder.
    }
    return folder;
  }

  /** Makes a folder from {@link #create} this process's. */
  static synchronized Path hold(Path folder) throws IOException {
    if (!folder.equals(held)) {
      // Under its own name, the file is locked from the start.
      Path early = folder.resolve(LOCK + ".new");
      FileChannel channel = FileChannel.open(early, CREATE, WRITE);
      var unused = channel.lock();
      Files.move(early, folder.resolve(LOCK));
      lock = channel;
      held = folder;
      // Other shutdown hooks may still load classes from it. Such files are deleted after them.
      Runtime.getRuntime()
          .addShutdownHook(
              new Thread(() -> contents(folder).forEach(path -> path.toFile().deleteOnExit())));
    }
    return folder;
  }

  /** As far as it can. */
  static void delete(Path folder) {
    contents(folder).stream()
        .sorted(Comparator.reverseOrder())
        .forEach(path -> path.toFile().delete());
  }

  private static boolean isAbandoned(Path folder, Path own) {
    try {
      if (!Files.isDirectory(folder, NOFOLLOW_LINKS)
          || !Files.getOwner(folder, NOFOLLOW_LINKS).equals(Files.getOwner(own))) {
        return false;
      }
      if (!Files.exists(folder.resolve(LOCK))) {
        return Files.getLastModifiedTime(folder).toInstant().plus(HANDOVER).isBefore(Instant.now());
      }
      try (FileChannel channel = FileChannel.open(folder.resolve(LOCK), WRITE)) {
        return channel.tryLock() != null;
      }
    } catch (IOException | OverlappingFileLockException inUseOrGone) {
      return false;
    }
  }

  /** Each folder comes before what is in it. */
  private static List<Path> contents(Path folder) {
    try (Stream<Path> all = Files.walk(folder)) {
      return all.toList();
    } catch (IOException | UncheckedIOException gone) {
      return List.of();
    }
  }
}
