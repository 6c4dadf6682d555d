package dev.babelbridge.build;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Writes the outputs of one source, or those that cover all sources, and keeps their list. */
final class WrittenFiles {
  private final List<Path> files = new ArrayList<>();
  private @Nullable Path code;
  private boolean changed;

  void write(Path file, String text) {
    try {
      changed |= OutputFiles.write(file, text);
    } catch (IOException e) {
      throw BuildException.cannot("write " + file, file, e);
    }
    files.add(file);
  }

  void writeCode(Path file, String text) {
    write(file, text);
    code = file;
  }

  void copy(Path source, Path target) {
    try {
      changed |= OutputFiles.copy(source, target);
    } catch (IOException e) {
      throw BuildException.cannot("copy " + source + " to " + target, target, e);
    }
    files.add(target);
  }

  /** Lists a file that was put in place by other means. */
  void add(Path file) {
    files.add(file);
  }

  /** Notes a change that shows in a file which is written later. */
  void markChanged() {
    changed = true;
  }

  List<Path> files() {
    return files;
  }

  @Nullable Path code() {
    return code;
  }

  boolean changed() {
    return changed;
  }
}
