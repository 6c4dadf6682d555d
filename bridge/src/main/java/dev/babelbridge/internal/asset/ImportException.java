package dev.babelbridge.internal.asset;

import dev.babelbridge.internal.files.Disk;
import dev.babelbridge.internal.files.Workspace;
import java.io.IOException;
import java.nio.file.Path;

/** Why an import or an option cannot be honoured, and what to do about it. */
final class ImportException extends RuntimeException {
  private enum Cause {
    MISSING,
    FORBIDDEN,
    OTHER
  }

  private final Cause cause;

  ImportException(String message) {
    this(message, Cause.OTHER);
  }

  private ImportException(String message, Cause cause) {
    super(message, null, false, false);
    this.cause = cause;
  }

  static ImportException missing(String message) {
    return new ImportException(message, Cause.MISSING);
  }

  static ImportException unreadable(Path file, IOException failure) {
    return new ImportException(
        file + ": " + Disk.reason(failure),
        failure instanceof Workspace.Forbidden ? Cause.FORBIDDEN : Cause.OTHER);
  }

  /** Whether the specifier names no file, as opposed to one that cannot be used. */
  boolean isMissing() {
    return cause == Cause.MISSING;
  }

  /** Whether the file lies outside the folders that may be read. */
  boolean isForbidden() {
    return cause == Cause.FORBIDDEN;
  }
}
