package dev.babelbridge.internal.files;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Something that a transform found to be so, and that its result may therefore depend on. */
public sealed interface Fact {
  /** Whether it is still so. */
  boolean holds(Workspace workspace);

  /** A fact about a file or folder. */
  sealed interface OfPath extends Fact {
    Path path();
  }

  /** A path was looked up. */
  record Is(Path path, Kind kind) implements OfPath {
    @Override
    public boolean holds(Workspace workspace) {
      return Disk.kind(path) == kind;
    }
  }

  /** A file was read. */
  record Content(Path path, Digest digest) implements OfPath {
    @Override
    public boolean holds(Workspace workspace) {
      return workspace.digests().matches(path, digest);
    }
  }

  /** A package.json was read for its {@link Manifests#essentials}, which have this digest. */
  record Manifest(Path path, String digest) implements OfPath {
    public static Manifest of(Path file, String essentials) {
      return new Manifest(file, Digest.of(essentials).hex());
    }

    @Override
    public boolean holds(Workspace workspace) {
      try {
        return of(path, Manifests.essentials(Text.decode(Disk.read(path)))).digest.equals(digest);
      } catch (IOException e) {
        return false;
      }
    }
  }

  /** A folder was listed. */
  record Listing(Path path, String names) implements OfPath {
    static Listing of(Path folder, List<String> names) {
      return new Listing(folder, Digest.of(String.join("/", names)).hex());
    }

    @Override
    public boolean holds(Workspace workspace) {
      try {
        return of(path, Disk.list(path)).names.equals(names);
      } catch (IOException e) {
        return false;
      }
    }
  }

  /** The links in a path were followed. */
  record Resolves(Path path, Path real) implements OfPath {
    @Override
    public boolean holds(Workspace workspace) {
      return Disk.realPath(path).equals(real);
    }
  }

  /** A file's size or modification time (nanoseconds since 1970) was looked at. */
  record Stat(Path path, long size, long modified) implements OfPath {
    @Override
    public boolean holds(Workspace workspace) {
      Stamp now = Stamp.find(path);
      return now != null && now.size() == size && now.modified() == modified;
    }
  }

  /** The date was used, in days since 1970. */
  record Today(long day) implements Fact {
    static Today now() {
      return new Today(TimeUnit.MILLISECONDS.toDays(System.currentTimeMillis()));
    }

    @Override
    public boolean holds(Workspace workspace) {
      return day == now().day;
    }
  }

  /**
   * An environment variable was read. Only a digest is kept, since the value may be a secret.
   *
   * @param name the variable, or {@link #NAMES} for the list of all variables
   * @param digest empty when the variable is not set
   */
  record Variable(String name, String digest) implements Fact {
    /** No variable can have this name. */
    static final String NAMES = "=";

    static Variable of(String name, @Nullable String value) {
      return new Variable(name, value == null ? "" : Digest.of(value).hex());
    }

    @Override
    public boolean holds(Workspace workspace) {
      return of(name, workspace.variable(name)).digest.equals(digest);
    }
  }
}
