package dev.babelbridge.build;

import dev.babelbridge.BabelException;
import java.nio.file.Path;

/** Hears how a build goes: on the thread that runs it, and in the order of the sources. */
public interface BuildListener {
  /** A file among the inputs has none of the extensions to compile. Told before the first build. */
  default void passedOver(Path file) {}

  /**
   * A build starts.
   *
   * @param total how many files it takes up
   * @param update whether it follows a change, and takes up only what that touches
   */
  default void started(int total, boolean update) {}

  /** Told before each file, and ten times a second while one is waited for. */
  default void progress(int done, int total) {}

  /** A source has been compiled, and its output written. */
  default void compiled(CompiledFile file) {}

  /** A source does not compile. The build goes on. */
  default void failed(Path source, BabelException failure) {}

  /** A source does not compile because of a broken config, which has been told for another. */
  default void failedAlike(Path source) {}

  /** A file could not be written. The build goes on. */
  default void failed(BuildException failure) {}

  /** A warning of the build's own. Babel's are in each {@link CompiledFile#result}. */
  default void warning(String message) {}

  /** A build has ended, well or not. */
  default void finished(BuildResult result) {}

  /** From now on, {@link Build#watch} notices every change. */
  default void watching() {}
}
