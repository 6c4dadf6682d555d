package dev.babelbridge.internal.resolve;

import dev.babelbridge.internal.files.Disk;
import java.io.IOException;
import java.nio.file.Path;

/** A package or config stands in the way of a lookup. A module that is merely absent is not one. */
public sealed class ResolveException extends RuntimeException {
  private final String code;

  ResolveException(String code, String message) {
    super(message);
    this.code = code;
  }

  /** Node's code for it, such as {@code ERR_PACKAGE_PATH_NOT_EXPORTED}. */
  public String code() {
    return code;
  }

  /** A file could not be read, or lies outside the folders that may be read. */
  public static final class Unreadable extends ResolveException {
    private final transient Path file;
    private final IOException failure;

    Unreadable(Path file, IOException failure) {
      super("ERR_INVALID_PACKAGE_CONFIG", file + ": " + Disk.reason(failure));
      this.file = file;
      this.failure = failure;
    }

    public Path file() {
      return file;
    }

    public IOException failure() {
      return failure;
    }
  }
}
