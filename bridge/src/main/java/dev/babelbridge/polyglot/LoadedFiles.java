package dev.babelbridge.polyglot;

import dev.babelbridge.build.ChangeDetector;
import dev.babelbridge.internal.files.Disk;
import dev.babelbridge.internal.files.Fact;
import dev.babelbridge.internal.files.Kind;
import dev.babelbridge.internal.files.Reads;
import dev.babelbridge.internal.files.Workspace;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** Looks at the disk, and watches all that it saw. */
final class LoadedFiles {
  private final Workspace workspace;
  private final ChangeDetector changes = ChangeDetector.byContent();
  private volatile boolean doubtful;

  LoadedFiles(Path cwd) {
    this.workspace = new Workspace(cwd, Map.of(), List.of());
  }

  Kind kind(Path path) {
    changes.watchLookup(path);
    return Disk.kind(path);
  }

  Path realPath(Path path) {
    changes.watchLookup(path);
    return Disk.realPath(path);
  }

  byte[] read(Path file) throws IOException {
    changes.watch(file);
    return Disk.read(file);
  }

  /** Runs a search of the resolver's, and watches what it looked at, even if it fails. */
  <T> T search(Function<Reads, T> search) {
    Reads reads = new Reads(workspace);
    try {
      return search.apply(reads);
    } finally {
      for (Fact fact : reads.facts()) {
        if (fact instanceof Fact.Content || fact instanceof Fact.Manifest) {
          changes.watch(((Fact.OfPath) fact).path());
        } else if (fact instanceof Fact.OfPath lookup) {
          changes.watchLookup(lookup.path());
        }
        // The watch began after the look, and would miss an edit in between.
        if (!fact.holds(workspace)) {
          doubtful = true;
        }
      }
      if (!reads.repeatable()) {
        doubtful = true;
      }
    }
  }

  /** Watches what Babel has read since {@code start}, which only now is known. */
  void watch(Collection<Path> paths, Instant start) {
    changes.watch(paths, start);
  }

  boolean changed() {
    return doubtful || changes.changed();
  }
}
