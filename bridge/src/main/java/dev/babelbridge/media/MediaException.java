package dev.babelbridge.media;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * A file could not be read, is broken, or is no image or video of a supported format. The message
 * is {@code "FILE: reason"} where a path was probed, and the reason alone otherwise.
 */
public final class MediaException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final String reason;

  MediaException(@Nullable Path file, String reason, Throwable cause) {
    super(file == null ? reason : file + ": " + reason, cause);
    this.reason = reason;
  }

  /** Returns the cause in one sentence, without the file's name. */
  public String reason() {
    return reason;
  }
}
