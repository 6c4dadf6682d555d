package dev.babelbridge.ssr.internal.dev;

import dev.babelbridge.ssr.internal.esbuild.Import;
import dev.babelbridge.ssr.internal.esbuild.Target;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * One of the app's modules, compiled on its own.
 *
 * @param id its name in esbuild's graph
 * @param reads the paths that were read for it, with its own file
 * @param generated its source, if a plugin made that up
 * @param exports null if they are known only when it runs
 * @param definition the JavaScript object that modules.js runs. Its code starts on the second line.
 * @param map the code's source map, or an empty text
 */
record Module(
    String id,
    Path file,
    Set<Path> reads,
    @Nullable String generated,
    List<Dependency> dependencies,
    @Nullable Set<String> exports,
    boolean hasComputedImport,
    String definition,
    String map) {

  /** Where an import leads. */
  sealed interface Destination {
    String id();
  }

  /** A module of the app's, or a package's file that is no script. */
  record Own(String id, Target target) implements Destination {}

  /** A package's script, with one of the imports that lead there. */
  record Installed(String id, Import request) implements Destination {}

  /**
   * One import.
   *
   * @param first whether it runs before the importer
   * @param names the exports that the importer uses, or null if it may use any
   * @param needed those of them that must exist. A type may be passed on, and is then missing.
   */
  record Dependency(
      Destination to, boolean first, @Nullable Set<String> names, Set<String> needed) {}
}
