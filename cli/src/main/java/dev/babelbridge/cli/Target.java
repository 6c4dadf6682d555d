package dev.babelbridge.cli;

import dev.babelbridge.Options;
import dev.babelbridge.TransformResult;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Where compiled code goes. An {@link IOException} from it has the whole story as its message. */
sealed interface Target permits FolderTarget, JoinedTarget {
  /** Whether an entry of an input folder is this target's own output, and so no input. */
  boolean isOutput(Path entry, Path base);

  /** Runs once, before the first build. */
  default void prepare(List<Source> all) {}

  /** Whether there is one output for all sources, which is wrong without any of them. */
  default boolean joins() {
    return false;
  }

  /** Starts a build with the list of all sources, though perhaps only some will be put. */
  void begin(List<Source> all);

  /** Safe from any thread. */
  Options optionsFor(Source source);

  /**
   * Takes a result, or null for a file that is not compilable.
   *
   * @return whether that changed anything
   */
  boolean put(Source source, @Nullable TransformResult result, Report report) throws IOException;

  /** Forgets the result of a source that now fails. */
  default void drop(Source source) {}

  /** Ends a build. */
  void finish(Report report) throws IOException;
}
