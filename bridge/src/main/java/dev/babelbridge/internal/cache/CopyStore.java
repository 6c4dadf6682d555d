package dev.babelbridge.internal.cache;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.babelbridge.internal.files.Digest;
import dev.babelbridge.internal.files.Disk;
import dev.babelbridge.internal.files.Output;
import dev.babelbridge.internal.files.ScratchFolder;
import dev.babelbridge.internal.files.Stamp;
import dev.babelbridge.internal.files.Workspace;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * The resized copies of images, on disk. Each is named by its own digest, so its path never stands
 * for other bytes and damage shows. One more file lists the copies that belong to a key.
 *
 * <p>Callers read a copy from here long after it was made, so it cannot be merely dropped as a
 * result can: with no cache folder, or one that cannot be written, it goes to a temporary one.
 */
public final class CopyStore {
  /** Pixels weigh far more than code, so they get this many times the room of the results. */
  private static final int ROOM_FACTOR = 8;

  private static final long LEAST_ROOM = 1L << 30;
  private static final long USE_PRECISION_NANOS = TimeUnit.HOURS.toNanos(1);

  private final Workspace workspace;
  private final long maxBytes;
  private volatile @Nullable Place place;

  private record Place(Path folder, Eviction eviction) {
    Path file(String hex) {
      return folder.resolve(hex.substring(0, 2)).resolve(hex.substring(2) + Eviction.SUFFIX);
    }
  }

  /** A store in a cache folder, which may hold {@code cacheSize} bytes of results. */
  public CopyStore(@Nullable Path cacheDir, long cacheSize, Workspace workspace) {
    this.workspace = workspace;
    this.maxBytes =
        Math.max(LEAST_ROOM, Math.min(cacheSize, Long.MAX_VALUE / ROOM_FACTOR) * ROOM_FACTOR);
    // Results name files by text, which is read as a path of the project's file system.
    if (cacheDir != null && cacheDir.getFileSystem().equals(workspace.cwd().getFileSystem())) {
      this.place = placeIn(cacheDir);
    }
  }

  /** The files of a key, if there are this many and all are whole. */
  public Optional<List<Path>> find(String key, int count) {
    Place current = place;
    if (current == null) {
      return Optional.empty();
    }
    try {
      Path list = current.file(Digest.of(key).hex());
      List<Path> files = new ArrayList<>();
      for (String hex : new String(Disk.read(list), US_ASCII).lines().toList()) {
        if (!hex.matches("[0-9a-f]{64}") || !holds(current.file(hex), hex)) {
          return Optional.empty();
        }
        files.add(current.file(hex));
      }
      used(list);
      return files.size() == count ? Optional.of(files) : Optional.empty();
    } catch (IOException missing) {
      return Optional.empty();
    }
  }

  /** Keeps the copies of a key, and returns their files. */
  public List<Path> put(String key, List<byte[]> copies) throws IOException {
    Place current = place;
    if (current != null) {
      try {
        return put(current, key, copies);
      } catch (IOException unwritable) {
        if (Thread.currentThread().isInterrupted()) {
          throw unwritable;
        }
      }
    }
    return put(moveToScratch(), key, copies);
  }

  private List<Path> put(Place into, String key, List<byte[]> copies) throws IOException {
    List<Path> files = new ArrayList<>();
    StringBuilder list = new StringBuilder();
    into.eviction().admit(copies.stream().mapToLong(copy -> copy.length).sum());
    for (byte[] copy : copies) {
      String hex = Digest.of(copy).hex();
      if (!holds(into.file(hex), hex)) {
        Disk.write(into.file(hex), copy);
      }
      files.add(into.file(hex));
      list.append(hex).append('\n');
    }
    Disk.write(into.file(Digest.of(key).hex()), list.toString().getBytes(US_ASCII));
    return files;
  }

  private synchronized Place moveToScratch() throws IOException {
    Path scratch = ScratchFolder.beside(workspace.cwd());
    Place current = place;
    if (current == null || !current.folder().startsWith(scratch)) {
      current = placeIn(scratch);
      place = current;
    }
    return current;
  }

  private Place placeIn(Path parent) {
    Path folder = parent.resolve(Output.COPIES_FOLDER);
    return new Place(folder, new Eviction(folder, maxBytes));
  }

  private boolean holds(Path file, String hex) {
    used(file);
    try {
      return workspace.digests().of(file, Digest.DEFAULT).hex().equals(hex);
    } catch (IOException missing) {
      return false;
    }
  }

  /** Moves a file to the end of the queue for eviction. */
  private static void used(Path file) {
    Stamp stamp = Stamp.find(file);
    long now = TimeUnit.MILLISECONDS.toNanos(System.currentTimeMillis());
    if (stamp != null && now - stamp.modified() > USE_PRECISION_NANOS) {
      try {
        Disk.touch(file);
      } catch (IOException readOnly) {
        // Nothing is evicted from a folder that cannot be written.
      }
    }
  }
}
