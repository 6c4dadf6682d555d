package dev.babelbridge.npm;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Gets a package's archive, checked against the lock: from the project, the cache or a registry.
 */
final class Archives {
  record Archive(Path file, boolean downloaded) {}

  private final Path root;
  private final ArchiveCache cache;
  private final @Nullable Registry registry;

  /**
   * @param registry null when offline
   */
  Archives(Path root, ArchiveCache cache, @Nullable Registry registry) {
    this.root = root;
    this.cache = cache;
    this.registry = registry;
  }

  /** Refuses what can be refused before anything is downloaded. */
  void check(LockEntry entry) {
    String address = entry.resolved();
    if (address.matches("(git(\\+\\w+)?|ssh|github|gitlab|bitbucket|gist):.*")) {
      throw new InstallException(
          "It is a Git dependency, which needs git and its build scripts. Depend on a published"
              + " version or a .tgz file, or install with `npm ci`");
    }
    if (address.startsWith("file:") && !Files.isRegularFile(local(entry))) {
      throw new InstallException(
          local(entry)
              + (Files.isDirectory(local(entry))
                  ? " is a folder to be packed, as install-links asks. Install with `npm ci`"
                  : " does not exist"));
    }
    Integrity unused = Integrity.of(entry);
  }

  private Path local(LockEntry entry) {
    return root.resolve(entry.resolved().substring("file:".length())).normalize();
  }

  Archive get(LockEntry entry) throws IOException, InterruptedException {
    Integrity integrity = Integrity.of(entry);
    if (entry.resolved().startsWith("file:")) {
      if (!integrity.matches(local(entry))) {
        throw new InstallException(local(entry) + " does not match the integrity in the lock");
      }
      return new Archive(local(entry), false);
    }
    Optional<Path> cached = cache.find(integrity);
    if (cached.isPresent()) {
      return new Archive(cached.get(), false);
    }
    if (registry == null) {
      throw new InstallException("It is not in the cache, and this install is offline");
    }
    Path part = cache.newPart();
    try {
      registry.download(entry, integrity, part);
      return new Archive(cache.keep(part, integrity), true);
    } finally {
      Files.deleteIfExists(part);
    }
  }
}
