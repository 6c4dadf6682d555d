package dev.babelbridge.internal.cache;

import dev.babelbridge.internal.files.Digest;
import dev.babelbridge.internal.files.Digests;
import dev.babelbridge.internal.files.Disk;
import dev.babelbridge.internal.files.Fact;
import dev.babelbridge.internal.files.Output;
import dev.babelbridge.internal.files.Stamp;
import dev.babelbridge.internal.files.Workspace;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;

/**
 * Outcomes on disk, one file each. Files are renamed into place and carry a checksum, so processes
 * share a folder without locks. No failure gets past this class: each one is a miss.
 */
public final class Store {
  /** A smaller file is quicker hashed than its entry is written again. */
  private static final long WORTH_A_STAMP = 64 * 1024;

  /** How exactly the time of an entry's last use is kept, for eviction. */
  private static final Duration USE_PRECISION = Duration.ofHours(1);

  private final Path folder;
  private final String scope;
  private final Workspace workspace;
  private final Eviction eviction;

  /** An outcome, with the stamps that spare a new process from hashing its large files again. */
  record Entry(Outcome outcome, List<Digests.Known> stamps) {}

  /** The scope holds what all keys have in common: versions and settings. */
  public Store(Path folder, long maxBytes, String scope, Workspace workspace) {
    this.folder = folder;
    this.scope = scope;
    this.workspace = workspace;
    this.eviction = new Eviction(folder, maxBytes);
  }

  @Nullable Entry read(Key key) {
    String name = name(key);
    try {
      Entry entry = EntryFormat.decode(name, Disk.read(file(name)), workspace);
      entry.stamps().forEach(workspace.digests()::offer);
      return entry;
    } catch (IOException | IllegalArgumentException missingOrCorrupt) {
      return null;
    }
  }

  /** Notes that an entry was found valid. */
  void used(Key key, Entry entry) {
    if (!stamps(entry.outcome()).equals(entry.stamps())) {
      write(key, entry.outcome());
      return;
    }
    Path file = file(name(key));
    try {
      long age = System.currentTimeMillis() - Stamp.of(file).modified() / 1_000_000;
      if (age > USE_PRECISION.toMillis()) {
        Disk.touch(file);
      }
    } catch (IOException e) {
      report(e);
    }
  }

  void write(Key key, Outcome outcome) {
    String name = name(key);
    byte[] bytes = EntryFormat.encode(name, new Entry(outcome, stamps(outcome)));
    try {
      if (eviction.admit(bytes.length)) {
        Disk.write(file(name), bytes);
      }
    } catch (IOException e) {
      report(e);
    }
  }

  private List<Digests.Known> stamps(Outcome outcome) {
    List<Digests.Known> stamps = new ArrayList<>();
    for (Fact fact : outcome.facts()) {
      if (fact instanceof Fact.Content content) {
        addStamp(stamps, content.path(), content.digest());
      }
    }
    for (Output output : outcome.outputs()) {
      addStamp(stamps, output.target(), output.digest());
    }
    return stamps;
  }

  private void addStamp(List<Digests.Known> stamps, Path file, Digest digest) {
    if (digest.size() >= WORTH_A_STAMP) {
      workspace.digests().current(file, digest.algorithm()).ifPresent(stamps::add);
    }
  }

  private String name(Key key) {
    return Digest.of(scope + '\0' + key.request() + '\0' + key.input()).hex();
  }

  private Path file(String name) {
    return folder.resolve(name.substring(0, 2)).resolve(name.substring(2) + Eviction.SUFFIX);
  }

  private void report(IOException failure) {
    Logger.getLogger(Store.class.getName()).log(Level.FINE, "Cannot write to " + folder, failure);
  }
}
