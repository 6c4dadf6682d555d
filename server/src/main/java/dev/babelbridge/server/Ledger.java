package dev.babelbridge.server;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.babelbridge.internal.files.Digest;
import dev.babelbridge.internal.files.Disk;
import dev.babelbridge.internal.files.Stamp;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Bindings by the path of their URL, one small file each, renamed into place so that replicas share
 * the folder without locks. When it is full, those that were written longest ago go.
 */
final class Ledger {
  private static final Logger LOG = LoggerFactory.getLogger(BabelServer.class);
  private static final String SUFFIX = ".json";

  private final Path folder;
  private final int capacity;

  /** What could not be written, so that at least this process serves it. */
  private final Cache<String, Binding> unwritten;

  /** How many files may be added before the folder is counted again. */
  private int allowance;

  private boolean warned;

  private record Dated(Path file, long modified) {}

  Ledger(Path folder, int capacity) {
    this.folder = folder;
    this.capacity = capacity;
    this.unwritten = Caffeine.newBuilder().executor(Runnable::run).maximumSize(capacity).build();
  }

  Optional<Binding> get(String path) {
    return Optional.ofNullable(unwritten.getIfPresent(path)).or(() -> read(path));
  }

  /** Once this returns, every replica finds the binding. */
  synchronized void put(String path, Binding binding) {
    try {
      if (read(path).equals(Optional.of(binding))) {
        Disk.touch(file(path));
      } else {
        makeRoom();
        Disk.write(file(path), binding.json());
      }
      unwritten.invalidate(path);
    } catch (IOException e) {
      unwritten.put(path, binding);
      if (!warned) {
        warned = true;
        LOG.warn(
            "Cannot write to {} ({}), so media is not served after a restart or by other replicas"
                + " until it is compiled again. Choose another --cache-dir",
            folder,
            Disk.reason(e));
      }
    }
  }

  private Optional<Binding> read(String path) {
    try {
      return Optional.of(Binding.parse(new String(Disk.read(file(path)), UTF_8)));
    } catch (IOException | IllegalArgumentException missingOrCorrupt) {
      return Optional.empty();
    }
  }

  private void makeRoom() throws IOException {
    if (allowance == 0) {
      allowance = Math.max(1, capacity / 10);
      List<Dated> files = list();
      files.sort(Comparator.comparingLong(Dated::modified).reversed());
      files.stream().skip((long) capacity - allowance).forEach(old -> Disk.delete(old.file()));
    }
    allowance--;
  }

  private List<Dated> list() throws IOException {
    List<Dated> files = new ArrayList<>();
    for (String name : Stamp.find(folder) == null ? List.<String>of() : Disk.list(folder)) {
      Stamp stamp = name.endsWith(SUFFIX) ? Stamp.find(folder.resolve(name)) : null;
      if (stamp != null) {
        files.add(new Dated(folder.resolve(name), stamp.modified()));
      }
    }
    return files;
  }

  private Path file(String path) {
    return folder.resolve(Digest.of(path).hex() + SUFFIX);
  }
}
