package dev.babelbridge.build;

import dev.babelbridge.Options;
import dev.babelbridge.TransformResult;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Where compiled code goes. Its methods throw a {@link BuildException} for what they cannot do. */
sealed interface Target permits FolderTarget, JoinedTarget, WebRootTarget {
  /** Whether an entry of an input folder is this target's own output, and so no input. */
  boolean isOutput(Path entry, Path base);

  /** The folders that hold the outputs, at any depth. */
  List<Path> folders();

  /** Runs once, before the first build. */
  default void prepare(List<InputFile> all) {}

  /** Whether there is one output for all sources, which is wrong without any of them. */
  default boolean joins() {
    return false;
  }

  /** Starts a build with the list of all sources, though perhaps only some will be put. */
  void begin(List<InputFile> all);

  /** Safe from any thread. */
  Options optionsFor(InputFile source);

  /** Takes a result, or null for a file that is not compilable. */
  void put(InputFile source, @Nullable TransformResult result, WrittenFiles written);

  /** Forgets the result of a source that now fails. */
  default void drop(InputFile source) {}

  /** Ends a build, in which something may have failed. */
  default void finish(boolean failed, WrittenFiles written) {}
}
