package dev.babelbridge.build;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * A file that a build takes up.
 *
 * @param base the folder whose layout the output repeats
 * @param compilable false for one that is only copied
 */
record InputFile(Path file, Path base, boolean compilable) {
  /** Stands for code that is given as text, and has no path. */
  static final InputFile TEXT = new InputFile(Path.of("stdin"), Path.of(""), true);

  Path belowBase() {
    return base.relativize(file);
  }

  // Written out, since a record's own are slow to link, and a short build would notice.
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof InputFile input
        && file.equals(input.file)
        && base.equals(input.base)
        && compilable == input.compilable;
  }

  @Override
  public int hashCode() {
    return file.hashCode();
  }
}
