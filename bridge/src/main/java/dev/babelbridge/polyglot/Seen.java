package dev.babelbridge.polyglot;

import dev.babelbridge.internal.files.Digest;
import dev.babelbridge.internal.files.Fact;
import dev.babelbridge.internal.files.Freshness;
import dev.babelbridge.internal.files.Kind;
import dev.babelbridge.internal.files.Reads;
import dev.babelbridge.internal.files.Stamp;
import dev.babelbridge.internal.files.Workspace;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Collection;
import java.util.List;
import java.util.Map;

/** Looks at the disk, and remembers what it saw in order to tell when that has changed. */
final class Seen {
  /** Larger files, such as videos, are known by their size and date instead of their content. */
  private static final long MAX_HASHED = 1 << 20;

  private final Reads reads;
  private Freshness freshness;
  private int factsWatched;
  private volatile boolean editedWhileCompiling;

  Seen(Path cwd) {
    this.reads = new Reads(new Workspace(cwd, Map.of(), List.of()));
    this.freshness = new Freshness(reads.workspace(), List.of());
  }

  Kind kind(Path path) {
    return reads.kind(path);
  }

  Path realPath(Path path) {
    return reads.realPath(path);
  }

  byte[] read(Path file) throws IOException {
    return reads.read(file);
  }

  /** Remembers what Babel has read since {@code start}, which only now is known. */
  void watch(Collection<Path> paths, Instant start) {
    for (Path path : paths) {
      Stamp stamp = kind(path) == Kind.FILE ? Stamp.find(path) : null;
      if (stamp == null) {
        continue;
      }
      remember(path, stamp);
      Instant edited =
          Instant.EPOCH.plusNanos(stamp.changed() == 0 ? stamp.modified() : stamp.changed());
      if (edited.isAfter(start) && edited.isBefore(Instant.now())) {
        editedWhileCompiling = true;
      }
    }
  }

  private void remember(Path file, Stamp stamp) {
    try {
      if (stamp.size() > MAX_HASHED) {
        reads.stat(file);
      } else {
        reads.digest(file, Digest.DEFAULT);
      }
    } catch (IOException unreadable) {
      reads.markUnrepeatable();
    }
  }

  /** What could not be read counts as changed, since nothing tells when it can be. */
  synchronized boolean changed() {
    List<Fact> facts = reads.facts();
    if (facts.size() != factsWatched) {
      factsWatched = facts.size();
      freshness = new Freshness(reads.workspace(), facts);
    }
    return editedWhileCompiling || !reads.repeatable() || !freshness.check();
  }
}
