package dev.babelbridge.ssr.internal.runtime;

import dev.babelbridge.ssr.internal.format.Bundle;
import dev.babelbridge.ssr.internal.format.BundleFiles;
import dev.babelbridge.ssr.internal.format.BundleSource;
import dev.babelbridge.ssr.internal.format.Manifest;
import dev.babelbridge.ssr.internal.format.UnusableBundle;
import java.io.IOException;
import java.lang.System.Logger.Level;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Arrays;
import java.util.List;

/**
 * The bundle in a folder. When the folder gets a new one, contexts load that in the background, and
 * the old one serves until they are ready. It goes on serving if the new one is broken.
 */
public final class WatchedFolder implements BundleSource {
  private static final long PAUSE_MILLIS = 400;

  private final Path folder;
  private final ContextPool pool;
  private final Thread watcher;
  private volatile Bundle current;
  private volatile boolean closed;

  /**
   * Reads the bundle.
   *
   * @throws UnusableBundle if that fails
   */
  public WatchedFolder(Path folder, ContextPool pool) {
    this.folder = folder;
    this.pool = pool;
    List<Object> manifest = stamp(Manifest.NAME);
    this.current = read();
    List<Object> first = List.of(manifest, stamp(current.manifest().server()));
    this.watcher = Threads.daemon("bundle", 0, () -> watch(first));
    watcher.start();
  }

  @Override
  public Bundle current() {
    return current;
  }

  private Bundle read() {
    return new Bundle(new BundleFiles.Folder(folder));
  }

  /** A change counts once it has stood for a pause, since a copy may write in any order. */
  private void watch(List<Object> first) {
    List<Object> handled = first;
    List<Object> previous = first;
    String reported = "";
    while (!closed) {
      try {
        Thread.sleep(PAUSE_MILLIS);
        List<Object> now = List.of(stamp(Manifest.NAME), stamp(current.manifest().server()));
        boolean settled = now.equals(previous);
        previous = now;
        if (settled && !now.equals(handled) && !now.get(0).equals(List.of())) {
          Bundle next = read();
          requireHashedFiles(next);
          handled = now;
          reported = "";
          takeOver(next);
        }
      } catch (InterruptedException e) {
        return;
      } catch (UnusableBundle | RenderFailure | OutOfMemoryError e) {
        String why = String.valueOf(e.getMessage());
        if (!closed && !why.equals(reported)) {
          Log.RENDERER.log(
              Level.WARNING, "The new bundle in " + folder + " is not used yet. " + why);
        }
        reported = why;
      }
    }
  }

  private void requireHashedFiles(Bundle next) {
    next.manifest()
        .publicFiles()
        .forEach(
            (path, entry) -> {
              if (entry.immutable() && next.publicFile(path).filter(f -> f.immutable()).isEmpty()) {
                throw new UnusableBundle("public" + path + " is missing or incomplete.", null);
              }
            });
  }

  private void takeOver(Bundle next) throws RenderFailure {
    if (!next.manifest().equals(current.manifest())
        || !next.serverCode().equals(current.serverCode())) {
      pool.prepareSuccessor(next);
      current = next;
      Log.RENDERER.log(Level.INFO, "Pages are now rendered from the new bundle in " + folder + ".");
    }
  }

  /** Differs after a file was written or replaced. Empty if there is none. */
  private List<Object> stamp(String name) {
    try {
      BasicFileAttributes file =
          Files.readAttributes(folder.resolve(name), BasicFileAttributes.class);
      return Arrays.asList(file.fileKey(), file.lastModifiedTime(), file.size());
    } catch (IOException missing) {
      return List.of();
    }
  }

  @Override
  public void close() {
    closed = true;
    watcher.interrupt();
  }
}
