package dev.babelbridge.ssr;

import dev.babelbridge.ssr.internal.bundler.LinkedApp;
import dev.babelbridge.ssr.internal.format.Manifest;
import dev.babelbridge.ssr.internal.format.OutputFile;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** What {@link Bundler#bundle} made. Immutable. */
public final class BundleResult {
  private final Path folder;
  private final boolean changed;
  private final LinkedApp app;

  BundleResult(Path folder, boolean changed, LinkedApp app) {
    this.folder = folder;
    this.changed = changed;
    this.app = app;
  }

  /** The bundle's folder, absolute. */
  public Path folder() {
    return folder;
  }

  /** False if the folder held this very bundle, so that nothing was written. */
  public boolean changed() {
    return changed;
  }

  /** How many of the project's scripts are in the bundle. */
  public int sources() {
    return app.counts().sources();
  }

  /** How many of the {@link #sources} Babel compiled, since the cache did not have them. */
  public int compiled() {
    return app.counts().compiled();
  }

  /**
   * How many of the {@link #sources} came from Babel's cache. Those with no config need neither.
   */
  public int cached() {
    return app.counts().cached();
  }

  /** Warnings of Babel's and of the bundler's, and esbuild's about the project's own files. */
  public List<String> warnings() {
    return app.warnings();
  }

  /** The size in bytes of each file, by its path in the folder, such as {@code manifest.json}. */
  public Map<String, Long> files() {
    Map<String, Long> sizes = new TreeMap<>();
    app.files().forEach((path, file) -> sizes.put(path, file.size()));
    sizes.put(Manifest.NAME, OutputFile.of(app.manifest().toJson()).size());
    return Collections.unmodifiableMap(sizes);
  }

  /** The paths to watch: what was read or looked for, except for the scripts of packages. */
  public Set<Path> dependencies() {
    return app.dependencies();
  }
}
