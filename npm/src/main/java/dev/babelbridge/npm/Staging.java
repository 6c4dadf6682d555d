package dev.babelbridge.npm;

import dev.babelbridge.build.SourceFiles;
import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletionService;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorCompletionService;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;

/** Gets and unpacks all archives in parallel, into a folder that nothing else looks at. */
final class Staging {
  private final Archives archives;
  private final Path folder;
  private final InstallProgressListener progress;
  private final Semaphore cores = new Semaphore(Runtime.getRuntime().availableProcessors());
  private final Map<String, String> unavailable = new ConcurrentSkipListMap<>();
  private int done;
  private int downloaded;

  Staging(Archives archives, Path folder, InstallProgressListener progress) {
    this.archives = archives;
    this.folder = folder;
    this.progress = progress;
  }

  /** The first failure ends the others' work. */
  void fill(Layout layout, int connections) throws InterruptedException {
    List<LockEntry> all = layout.archives();
    Map<String, List<LockEntry>> byArchive = new LinkedHashMap<>();
    for (LockEntry entry : all) {
      try {
        archives.check(entry);
      } catch (InstallException e) {
        throw failure(entry, e);
      }
      byArchive.computeIfAbsent(entry.integrity(), digest -> new ArrayList<>()).add(entry);
    }
    progress.progress(0, all.size());
    ExecutorService threads =
        Executors.newFixedThreadPool(
            Math.max(1, Math.min(connections, 64)),
            work -> new Thread(work, "babel-bridge-install"));
    try {
      CompletionService<?> tasks = start(threads, layout, all, byArchive);
      for (int i = 0; i < byArchive.size(); i++) {
        tasks.take().get();
      }
    } catch (ExecutionException e) {
      if (e.getCause() instanceof RuntimeException failure) {
        throw failure;
      }
      throw new IllegalStateException(e.getCause());
    } finally {
      threads.shutdownNow();
      threads.awaitTermination(1, TimeUnit.MINUTES);
    }
  }

  private CompletionService<?> start(
      ExecutorService threads,
      Layout layout,
      List<LockEntry> all,
      Map<String, List<LockEntry>> byArchive) {
    CompletionService<Boolean> tasks = new ExecutorCompletionService<>(threads);
    for (List<LockEntry> copies : byArchive.values()) {
      var unused =
          tasks.submit(
              () -> {
                stage(copies, layout, all);
                return true;
              });
    }
    return tasks;
  }

  private void stage(List<LockEntry> copies, Layout layout, List<LockEntry> all)
      throws InterruptedException {
    LockEntry first = copies.get(0);
    try {
      Archives.Archive archive = archives.get(first);
      for (LockEntry copy : copies) {
        unpack(archive.file(), copy, all);
        count(archive.downloaded(), all.size());
      }
    } catch (Downloader.Refused e) {
      if (e.status != 404
          || !copies.stream().allMatch(c -> layout.optional().getOrDefault(c.location(), false))) {
        throw failure(first, e);
      }
      for (LockEntry copy : copies) {
        unavailable.put(copy.location(), "Left out the optional " + copy + ": " + e.getMessage());
        count(false, all.size());
      }
    } catch (IOException | InstallException e) {
      throw failure(first, e);
    }
  }

  private void unpack(Path archive, LockEntry entry, List<LockEntry> all)
      throws IOException, InterruptedException {
    String inside = entry.location() + "/";
    List<Path> nested =
        all.stream()
            .map(LockEntry::location)
            .filter(l -> l.startsWith(inside))
            .map(folder::resolve)
            .toList();
    cores.acquire();
    try {
      new Unpacker(folder.resolve(entry.location()), nested).unpack(archive);
    } finally {
      cores.release();
    }
  }

  private static InstallException failure(LockEntry entry, Exception cause) {
    String reason =
        cause instanceof FileSystemException file
            ? file.getFile() + ": " + SourceFiles.reason(file)
            : cause.getMessage();
    return new InstallException("Cannot install " + entry + ". " + reason, cause);
  }

  private synchronized void count(boolean fromRegistry, int total) {
    downloaded += fromRegistry ? 1 : 0;
    progress.progress(++done, total);
  }

  synchronized int downloaded() {
    return downloaded;
  }

  /** The optional packages that their registry lacks: a warning for each location. */
  Map<String, String> unavailable() {
    return unavailable;
  }

  List<String> warnings() {
    return unavailable.values().stream().distinct().toList();
  }
}
