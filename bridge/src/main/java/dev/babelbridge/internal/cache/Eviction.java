package dev.babelbridge.internal.cache;

import dev.babelbridge.internal.files.Disk;
import dev.babelbridge.internal.files.Stamp;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;

/**
 * Keeps a cache folder within its size by removing the entries that were used longest ago. It
 * removes only files that a store has named, whatever else the folder holds.
 */
final class Eviction {
  static final String SUFFIX = ".entry";

  private static final Pattern SHARD = Pattern.compile("[0-9a-f]{2}");
  private static final Pattern ENTRY = Pattern.compile("[0-9a-f]{62}\\.entry");
  private static final Pattern UNFINISHED =
      Pattern.compile("\\.(babel-bridge-\\d+-\\d+-)?[0-9a-f]{1,16}\\.tmp");

  /** No living writer takes this long. */
  private static final long ABANDONED_NANOS = TimeUnit.MINUTES.toNanos(10);

  private final Path folder;
  private final long maxBytes;

  /** What may be written before the folder is measured again. */
  private long allowance;

  private record Found(Path file, Stamp stamp) {}

  Eviction(Path folder, long maxBytes) {
    this.folder = folder;
    this.maxBytes = maxBytes;
  }

  /**
   * Makes room for an entry, unless it is larger than the whole cache. Each measuring frees a fifth
   * of the size, and allows no more than that: so other processes' entries are soon counted too.
   */
  synchronized boolean admit(long bytes) {
    if (bytes > maxBytes) {
      return false;
    }
    if (bytes > allowance) {
      allowance = Math.max(bytes, maxBytes / 5);
      shrinkTo(maxBytes - allowance);
    }
    allowance -= bytes;
    return true;
  }

  private void shrinkTo(long bytes) {
    List<Found> entries = new ArrayList<>();
    for (String shard : names(folder)) {
      if (SHARD.matcher(shard).matches()) {
        collect(folder.resolve(shard), entries);
      }
    }
    long total = entries.stream().mapToLong(found -> found.stamp().size()).sum();
    entries.sort(Comparator.comparingLong(found -> found.stamp().modified()));
    for (int i = 0; i < entries.size() && total > bytes; i++) {
      if (Disk.delete(entries.get(i).file())) {
        total -= entries.get(i).stamp().size();
      }
    }
  }

  private static void collect(Path shard, List<Found> entries) {
    long now = TimeUnit.MILLISECONDS.toNanos(System.currentTimeMillis());
    for (String name : names(shard)) {
      Path file = shard.resolve(name);
      Stamp stamp = Stamp.find(file);
      if (stamp == null) {
        continue;
      }
      if (ENTRY.matcher(name).matches()) {
        entries.add(new Found(file, stamp));
      } else if (UNFINISHED.matcher(name).matches() && now - stamp.modified() > ABANDONED_NANOS) {
        Disk.delete(file);
      }
    }
  }

  private static List<String> names(Path folder) {
    try {
      return Disk.list(folder);
    } catch (IOException notThereYet) {
      return List.of();
    }
  }
}
