package dev.babelbridge.internal.asset;

import dev.babelbridge.internal.files.Disk;
import dev.babelbridge.internal.files.Workspace;
import java.io.IOException;
import java.nio.file.Path;

/** Why an import or an option cannot be honoured, and what to do about it. */
final class Refusal extends RuntimeException {
  private final boolean forbidden;

  Refusal(String message) {
    this(message, false);
  }

  private Refusal(String message, boolean forbidden) {
    super(message, null, false, false);
    this.forbidden = forbidden;
  }

  static Refusal unreadable(Path file, IOException failure) {
    return new Refusal(file + ": " + Disk.reason(failure), failure instanceof Workspace.Forbidden);
  }

  /** Whether the file lies outside the folders that may be read. */
  boolean forbidden() {
    return forbidden;
  }
}
