package dev.babelbridge.server.media;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.babelbridge.build.FileDigests;
import dev.babelbridge.build.OutputFiles;
import dev.babelbridge.build.SourceFiles;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Targets by the path of their URL, one small file each, renamed into place so that replicas share
 * the folder without locks. When it is full, those that were written longest ago go.
 */
final class UrlFolder {
  private static final Logger LOG = LoggerFactory.getLogger("dev.babelbridge.server.BabelServer");
  private static final String SUFFIX = ".json";

  private final Path folder;
  private final int capacity;

  /** What could not be written, so that at least this process serves it. */
  private final Cache<String, UrlTarget> unwritten;

  /** How many files may be added before the folder is counted again. */
  private int allowance;

  private boolean warned;

  private record Dated(Path file, FileTime modified) {}

  UrlFolder(Path folder, int capacity) {
    this.folder = folder;
    this.capacity = capacity;
    this.unwritten = Caffeine.newBuilder().executor(Runnable::run).maximumSize(capacity).build();
  }

  Optional<UrlTarget> get(String path) {
    return Optional.ofNullable(unwritten.getIfPresent(path)).or(() -> read(path));
  }

  /** Once this returns, every replica finds the target. */
  synchronized void put(String path, UrlTarget target) {
    try {
      if (read(path).equals(Optional.of(target))) {
        Files.setLastModifiedTime(file(path), FileTime.from(Instant.now()));
      } else {
        makeRoom();
        OutputFiles.write(file(path), target.json());
      }
      unwritten.invalidate(path);
    } catch (IOException e) {
      unwritten.put(path, target);
      if (!warned) {
        warned = true;
        LOG.warn(
            "Cannot write to {} ({}), so media is not served after a restart or by other replicas"
                + " until it is compiled again. Choose another --cache-dir",
            folder,
            SourceFiles.reason(e));
      }
    }
  }

  private Optional<UrlTarget> read(String path) {
    try {
      return Optional.of(UrlTarget.parse(Files.readString(file(path))));
    } catch (IOException | IllegalArgumentException missingOrCorrupt) {
      return Optional.empty();
    }
  }

  private void makeRoom() throws IOException {
    if (allowance == 0) {
      allowance = Math.max(1, capacity / 10);
      List<Dated> files = list();
      files.sort(Comparator.comparing(Dated::modified).reversed());
      for (int i = capacity - allowance; i < files.size(); i++) {
        Files.deleteIfExists(files.get(i).file());
      }
    }
    allowance--;
  }

  private List<Dated> list() throws IOException {
    List<Dated> files = new ArrayList<>();
    if (Files.isDirectory(folder)) {
      try (DirectoryStream<Path> entries = Files.newDirectoryStream(folder, "*" + SUFFIX)) {
        for (Path file : entries) {
          dated(file).ifPresent(files::add);
        }
      }
    }
    return files;
  }

  private static Optional<Dated> dated(Path file) {
    try {
      return Optional.of(new Dated(file, Files.getLastModifiedTime(file)));
    } catch (IOException removedByAnotherReplica) {
      return Optional.empty();
    }
  }

  private Path file(String path) {
    return folder.resolve(FileDigests.ofText(path) + SUFFIX);
  }
}
