package dev.babelbridge.internal.cache;

import dev.babelbridge.internal.files.Disk;
import dev.babelbridge.internal.files.Stamp;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;

/**
 * Entries on disk, one file each. Files are renamed into place and carry a checksum, so processes
 * share a folder without locks. No failure gets past this class: each one is a miss.
 */
final class EntryFolder {
  /** How exactly the time of an entry's last use is kept, for eviction. */
  private static final Duration USE_PRECISION = Duration.ofHours(1);

  private final Path folder;
  private final Eviction eviction;

  EntryFolder(Path folder, long maxBytes) {
    this.folder = folder;
    this.eviction = new Eviction(folder, maxBytes);
  }

  byte @Nullable [] read(String name) {
    try {
      return Disk.read(file(name));
    } catch (IOException missing) {
      return null;
    }
  }

  /** Notes that an entry was found valid. */
  void used(String name) {
    Path file = file(name);
    try {
      long age = System.currentTimeMillis() - Stamp.of(file).modified() / 1_000_000;
      if (age > USE_PRECISION.toMillis()) {
        Disk.touch(file);
      }
    } catch (IOException e) {
      report(e);
    }
  }

  void write(String name, byte[] bytes) {
    try {
      if (eviction.admit(bytes.length)) {
        Disk.write(file(name), bytes);
      }
    } catch (IOException e) {
      report(e);
    }
  }

  private Path file(String name) {
    return folder.resolve(name.substring(0, 2)).resolve(name.substring(2) + Eviction.SUFFIX);
  }

  private void report(IOException failure) {
    Logger.getLogger(EntryFolder.class.getName())
        .log(Level.FINE, "Cannot write to " + folder, failure);
  }
}
