package dev.babelbridge.ssr.internal.dev;

import dev.babelbridge.ssr.internal.bundler.Build;
import dev.babelbridge.ssr.internal.bundler.PublicFiles;
import dev.babelbridge.ssr.internal.format.Bundle;
import dev.babelbridge.ssr.internal.format.ContentTypes;
import dev.babelbridge.ssr.internal.format.OutputFile;
import dev.babelbridge.ssr.internal.format.StoredFile;
import dev.babelbridge.ssr.internal.project.Project;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;

/** The images, fonts and public files of dev mode. No answer waits for a build. Thread-safe. */
final class DevFiles {
  /** An open page may still ask for what an earlier build has made. */
  private static final int VERSIONS_KEPT = 4;

  private static final Pattern HASH =
      Pattern.compile("-\\p{XDigit}{" + PublicFiles.HASH_LENGTH + "}(?=\\.\\w+$)");

  private final Map<String, OutputFile> assets = new ConcurrentHashMap<>();
  private final Map<Object, Deque<String>> versions = new HashMap<>();
  private final Set<Path> served = ConcurrentHashMap.newKeySet();
  private final Watcher watcher;
  private volatile Project project;

  DevFiles(Project project, Watcher watcher) {
    this.project = project;
    this.watcher = watcher;
  }

  /** The settings of the last good build. */
  Project project() {
    return project;
  }

  synchronized void add(Build build) {
    project = build.project();
    Map<String, OutputFile> made = build.publicFiles().all();
    made.forEach(
        (path, file) -> {
          if (assets.put(path, file) == null && file.bytes() != null) {
            Deque<String> same =
                versions.computeIfAbsent(
                    HASH.matcher(path).replaceFirst(""), first -> new ArrayDeque<>());
            same.add(path);
            // Several files may have one name, and are then all new in the same build.
            while (same.size() > VERSIONS_KEPT + made.size()) {
              assets.remove(same.remove());
            }
          }
        });
  }

  /** Whether a browser has got this file of the public folder. */
  boolean wasServed(Path file) {
    return served.contains(file);
  }

  /** The file at a URL's decoded path. */
  Optional<StoredFile> find(String path) {
    return asset(path).or(() -> inPublicFolder(path));
  }

  /** A file that a module or stylesheet has named. */
  Optional<StoredFile> asset(String path) {
    return Optional.ofNullable(assets.get(path))
        .filter(file -> file.source() == null || file.source().toFile().length() == file.size())
        .map(
            file ->
                new StoredFile(
                    ContentTypes.of(path),
                    file.size(),
                    file.digest(),
                    file.immutable(),
                    file.source(),
                    file::open));
  }

  /** As in a bundle, hidden files and the page template of Create React App are left out. */
  private Optional<StoredFile> inPublicFolder(String path) {
    Path folder = project.publicFolder().orElse(null);
    if (folder == null
        || !Bundle.isPlain(path)
        || path.equals("/index.html")
        || path.replace("/.well-known/", "/").contains("/.")) {
      return Optional.empty();
    }
    try {
      Path file = folder.resolve(path.substring(1));
      if (!Files.isRegularFile(file)) {
        return Optional.empty();
      }
      Path real = file.toRealPath();
      boolean inside =
          real.startsWith(folder.toRealPath())
              || (real.startsWith(project.folder())
                  && !("/" + project.relative(real)).contains("/."));
      if (!inside) {
        return Optional.empty();
      }
      if (served.add(file)) {
        watcher.watch(List.of(file), Instant.MAX.minusSeconds(1));
      }
      long size = Files.size(file);
      String version = size + "-" + Files.getLastModifiedTime(file).toMillis();
      return Optional.of(
          new StoredFile(
              ContentTypes.of(path), size, version, false, real, () -> Files.newInputStream(real)));
    } catch (IOException | InvalidPathException noSuchFile) {
      return Optional.empty();
    }
  }
}
