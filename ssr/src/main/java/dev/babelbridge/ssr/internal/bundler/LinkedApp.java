package dev.babelbridge.ssr.internal.bundler;

import dev.babelbridge.ssr.internal.format.Manifest;
import dev.babelbridge.ssr.internal.format.OutputFile;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * A bundle that is not yet on disk.
 *
 * @param files all but the manifest, by their paths in a bundle's folder
 * @param dependencies the paths whose change calls for a new build
 */
public record LinkedApp(
    Manifest manifest,
    Map<String, OutputFile> files,
    Counts counts,
    List<String> warnings,
    Set<Path> dependencies) {

  /**
   * How many of the project's scripts are in the bundle.
   *
   * @param compiled by Babel
   * @param cached answered by Babel's cache
   */
  public record Counts(int sources, int compiled, int cached) {}
}
