package dev.babelbridge;

import dev.babelbridge.internal.json.Fields;
import java.nio.file.FileSystem;
import java.nio.file.Path;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Why a file could not be compiled. The message is the one that Node's Babel gives: the file, the
 * reason and a code frame. Each part is also at hand by itself.
 */
public final class BabelException extends RuntimeException {
  /** What went wrong, broadly. Later releases may add kinds. */
  public enum Kind {
    /** The source has a syntax error, or a plugin refused it. */
    SOURCE,
    /** An option, config file, preset or plugin is wrong or missing. */
    CONFIG,
    /** The source file is missing, unreadable or not Unicode. */
    UNREADABLE,
    /** A source or media file lies outside {@link Babel.Builder#confineTo}. */
    FORBIDDEN,
    /** The source is larger than {@link Babel.Builder#maxSourceSize}. */
    TOO_LARGE,
    /** The source nests deeper than {@link Babel.Builder#maxNesting}, or the stack overflowed. */
    TOO_DEEP,
    /** The deadline passed. */
    TIMEOUT,
    /** The calling thread was interrupted, or {@link Babel#close} was called meanwhile. */
    CANCELLED,
    /** The engine failed, as when memory runs out. */
    ENGINE
  }

  private final Kind kind;
  private final String reason;
  private final transient @Nullable Path file;
  private final int line;
  private final int column;
  private final @Nullable String frame;
  private final @Nullable String code;
  private final transient Set<Path> dependencies;

  /** A failure outside Babel. */
  BabelException(
      Kind kind,
      @Nullable Path file,
      String reason,
      Set<Path> dependencies,
      @Nullable Throwable cause) {
    super((file == null ? "unknown file" : file) + ": " + reason, cause);
    this.kind = kind;
    this.reason = reason;
    this.file = file;
    this.line = -1;
    this.column = -1;
    this.frame = null;
    this.code = null;
    this.dependencies = dependencies;
  }

  /** A refusal of one place in the source, before Babel saw it. */
  BabelException(
      Kind kind, @Nullable Path file, String reason, int line, int column, String frame) {
    super(
        "%s: %s (%d:%d)\n\n%s"
            .formatted(file == null ? "unknown file" : file, reason, line, column, frame));
    this.kind = kind;
    this.reason = reason;
    this.file = file;
    this.line = line;
    this.column = column;
    this.frame = frame;
    this.code = null;
    this.dependencies = file == null ? Set.of() : Set.of(file);
  }

  /** An error that Babel threw. */
  BabelException(Fields error, @Nullable Path file, FileSystem fileSystem, Set<Path> dependencies) {
    super(error.string("message"));
    this.kind = Kind.valueOf(error.string("kind"));
    this.reason = error.string("reason");
    this.file = error.optionalString("configFile").map(fileSystem::getPath).orElse(file);
    this.line = error.optionalNumber("line").orElse(-1).intValue();
    this.column = error.optionalNumber("column").orElse(-1).intValue();
    this.frame = error.optionalString("frame").orElse(null);
    this.code = error.optionalString("code").orElse(null);
    this.dependencies = dependencies;
  }

  /** What went wrong, broadly. */
  public Kind kind() {
    return kind;
  }

  /** The message without the file's name and the code frame. */
  public String reason() {
    return reason;
  }

  /**
   * The config file at fault or else the source file, absolute; empty for code without a file name.
   */
  public Optional<Path> file() {
    return Optional.ofNullable(file);
  }

  /** The line in the source, counted from 1. */
  public OptionalInt line() {
    return line < 0 ? OptionalInt.empty() : OptionalInt.of(line);
  }

  /** The column in UTF-16 units, counted from 0, as in Babel's messages. */
  public OptionalInt column() {
    return column < 0 ? OptionalInt.empty() : OptionalInt.of(column);
  }

  /** The lines around the error, with a marker under it and without colours. */
  public Optional<String> codeFrame() {
    return Optional.ofNullable(frame);
  }

  /** The JavaScript error's {@code code}, such as {@code BABEL_PARSE_ERROR}. */
  public Optional<String> code() {
    return Optional.ofNullable(code);
  }

  /** The files that were read or looked for up to the failure. A change to one may cure it. */
  public Set<Path> dependencies() {
    return dependencies == null ? Set.of() : dependencies;
  }
}
