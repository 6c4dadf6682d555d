package dev.babelbridge.npm;

import dev.babelbridge.internal.files.Disk;
import dev.babelbridge.internal.files.Stamp;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.UUID;

/** Archives by their digests. One is checked each time it is used, so damage costs a download. */
final class ArchiveCache {
  private static final Duration UNUSED = Duration.ofDays(90);
  private static final Duration ABANDONED = Duration.ofDays(1);

  private final Path folder;
  private final Path spare;
  private boolean swept;

  /**
   * @param spare takes the downloads where the cache cannot be written, as in some containers
   */
  ArchiveCache(Path folder, Path spare) {
    this.folder = folder;
    this.spare = spare;
  }

  Optional<Path> find(Integrity integrity) {
    Path file = folder.resolve(integrity.fileName());
    try {
      if (!Files.isRegularFile(file) || !integrity.matches(file)) {
        return Optional.empty();
      }
    } catch (IOException unreadable) {
      return Optional.empty();
    }
    try {
      Disk.touch(file);
    } catch (IOException readOnly) {
      // Then nothing is removed from it either.
    }
    return Optional.of(file);
  }

  /** A new, empty file to download into. */
  Path newPart() throws IOException {
    String name = UUID.randomUUID() + ".part";
    try {
      Files.createDirectories(folder);
      sweepOnce();
      return Files.createFile(folder.resolve(name));
    } catch (IOException readOnly) {
      return Files.createFile(Files.createDirectories(spare).resolve(name));
    }
  }

  Path keep(Path part, Integrity integrity) throws IOException {
    return Files.move(
        part, part.resolveSibling(integrity.fileName()), StandardCopyOption.ATOMIC_MOVE);
  }

  private synchronized void sweepOnce() throws IOException {
    if (swept) {
      return;
    }
    swept = true;
    for (String name : Disk.list(folder)) {
      boolean archive = name.matches("sha\\d+-\\p{XDigit}+\\.tgz");
      Stamp stamp =
          archive || name.matches("[\\p{XDigit}-]{36}\\.part")
              ? Stamp.find(folder.resolve(name))
              : null;
      Instant oldest = Instant.now().minus(archive ? UNUSED : ABANDONED);
      if (stamp != null && Instant.EPOCH.plusNanos(stamp.modified()).isBefore(oldest)) {
        Disk.delete(folder.resolve(name));
      }
    }
  }
}
