package dev.babelbridge.build;

import dev.babelbridge.internal.files.Disk;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A fault of a build that is not Babel's. The message names the files and the cause. */
public final class BuildException extends RuntimeException {
  /** What went wrong with {@link #file}. Later releases may add kinds. */
  public enum Kind {
    /** It cannot be read, written or removed. */
    IO,
    /** It is an input, and the output of {@link #source} would replace it. */
    OUTPUT_IS_INPUT,
    /** It is the output of both {@link #source} and {@link #other}. */
    OUTPUT_CLASH,
    /** It is an input, and the joined output would replace it. */
    OUT_FILE_IS_INPUT,
    /** It is an input, and the manifest would replace it. */
    MANIFEST_IS_INPUT,
    /** It is an input or the working directory, and emptying the output folder would delete it. */
    WOULD_DELETE_INPUT
  }

  private final Kind kind;
  private final transient Path file;
  private final transient @Nullable Path source;
  private final transient @Nullable Path other;

  private BuildException(
      Kind kind, String message, Path file, @Nullable Path source, @Nullable Path other) {
    super(message);
    this.kind = kind;
    this.file = file;
    this.source = source;
    this.other = other;
  }

  /** The action is what could not be done, such as "write /a/b.js". */
  static BuildException cannot(String action, Path file, IOException cause) {
    String message = "cannot " + action + ": " + Disk.reason(cause);
    BuildException failure = new BuildException(Kind.IO, message, file, null, null);
    failure.initCause(cause);
    return failure;
  }

  static BuildException replacesInput(Path source, Path output) {
    String message = source + ": its output " + output + " would replace an input";
    return new BuildException(Kind.OUTPUT_IS_INPUT, message, output, source, null);
  }

  static BuildException clash(Path source, Path output, Path earlier) {
    String message = earlier + " and " + source + " would both become " + output;
    return new BuildException(Kind.OUTPUT_CLASH, message, output, source, earlier);
  }

  static BuildException of(Kind kind, String message, Path file) {
    return new BuildException(kind, message, file, null, null);
  }

  /** The same fault, met in the work on a source. */
  BuildException from(Path file) {
    BuildException failure =
        new BuildException(kind, String.valueOf(getMessage()), this.file, file, other);
    failure.initCause(getCause());
    return failure;
  }

  /** What went wrong. */
  public Kind kind() {
    return kind;
  }

  /** The file that it went wrong with, absolute. */
  public Path file() {
    return file;
  }

  /** The source that was being built; empty for a fault of the whole build. */
  public Optional<Path> source() {
    return Optional.ofNullable(source);
  }

  /** In a clash, the source that came first. */
  public Optional<Path> other() {
    return Optional.ofNullable(other);
  }
}
