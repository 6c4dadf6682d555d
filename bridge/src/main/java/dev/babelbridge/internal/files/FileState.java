package dev.babelbridge.internal.files;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** What a change detector remembers of one path. */
public sealed interface FileState {
  long MAX_HASHED = 1 << 20;

  /** File systems date an edit by a clock that lags by up to this much. */
  long CLOCK_LAG_MILLIS = 10;

  /** Whether the path is otherwise now. */
  boolean outdated();

  /** This state, unless the path was edited between an earlier reading and its making. */
  default FileState asOf(Instant read) {
    return this;
  }

  static FileState of(Path path, boolean byContent) {
    Stamp stamp = stampOf(path);
    if (stamp == null || !byContent || stamp.size() > MAX_HASHED) {
      return new Dated(path, stamp);
    }
    boolean settled = stamp.settled();
    Digest digest = digestOf(path);
    return digest == null ? new Dated(path, stamp) : new Hashed(path, digest, stamp, settled);
  }

  static FileState ofLookup(Path path) {
    Kind kind = Disk.kind(path);
    return new Lookup(path, kind, kind == Kind.NONE ? path : Disk.realPath(path));
  }

  private static @Nullable Stamp stampOf(Path path) {
    // Most paths are configs that do not exist, and asking first spares an exception for each.
    return Files.exists(path) ? Stamp.find(path) : null;
  }

  private static @Nullable Digest digestOf(Path path) {
    try {
      return Files.isDirectory(path)
          ? Digest.of("/" + String.join("/", Disk.list(path)))
          : Digest.of(Disk.read(path));
    } catch (IOException unreadable) {
      return null;
    }
  }

  /** A date in the future comes from another clock, and tells nothing. */
  private static boolean editedAfter(Stamp stamp, Instant time) {
    Instant edited = Instant.EPOCH.plusNanos(stamp.edited());
    return edited.isAfter(time) && edited.isBefore(Instant.now());
  }

  /** Known by its stamp, which is null for a path that is absent. */
  record Dated(Path path, @Nullable Stamp stamp) implements FileState {
    @Override
    public boolean outdated() {
      Stamp now = stampOf(path);
      return stamp == null ? now != null : !stamp.equals(now);
    }

    @Override
    public FileState asOf(Instant read) {
      boolean doubt = stamp != null && editedAfter(stamp, read.minusMillis(CLOCK_LAG_MILLIS));
      return doubt ? new Unknown() : this;
    }
  }

  /** Known by its content, which is read again only while no stamp vouches for it. */
  final class Hashed implements FileState {
    private final Path path;
    private final Digest digest;
    private final Stamp first;
    private volatile @Nullable Stamp trusted;

    private Hashed(Path path, Digest digest, Stamp stamp, boolean settled) {
      this.path = path;
      this.digest = digest;
      this.first = stamp;
      this.trusted = settled ? stamp : null;
    }

    @Override
    public boolean outdated() {
      Stamp now = stampOf(path);
      if (now == null || now.size() > MAX_HASHED) {
        return true;
      }
      if (now.equals(trusted)) {
        return false;
      }
      boolean settled = now.settled();
      if (!digest.equals(digestOf(path))) {
        return true;
      }
      trusted = settled ? now : null;
      return false;
    }

    @Override
    public FileState asOf(Instant read) {
      // The stamp is taken again, since the edit may have come while the file was hashed.
      return editedAfter(first, read) || !first.equals(stampOf(path)) ? new Unknown() : this;
    }
  }

  /** Known by what stands there. */
  record Lookup(Path path, Kind kind, Path real) implements FileState {
    @Override
    public boolean outdated() {
      return Disk.kind(path) != kind || (kind != Kind.NONE && !Disk.realPath(path).equals(real));
    }
  }

  /** Nobody knows which version was read. */
  record Unknown() implements FileState {
    @Override
    public boolean outdated() {
      return true;
    }
  }
}
