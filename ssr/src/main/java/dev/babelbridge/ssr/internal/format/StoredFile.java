package dev.babelbridge.ssr.internal.format;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * A file that a browser may get.
 *
 * @param size in bytes
 * @param version differs for any other content
 * @param immutable whether other content would also have another URL
 * @param path where the file is on disk, if it is
 */
public record StoredFile(
    String contentType,
    long size,
    String version,
    boolean immutable,
    @Nullable Path path,
    Content content,
    @Nullable StoredFile gzipped) {

  public StoredFile(
      String contentType,
      long size,
      String version,
      boolean immutable,
      @Nullable Path path,
      Content content) {
    this(contentType, size, version, immutable, path, content, null);
  }

  /** This file, with a compressed copy. Only the encoding of the copy differs, not its type. */
  StoredFile with(@Nullable StoredFile copy) {
    return copy == null || !immutable
        ? this
        : new StoredFile(
            contentType,
            size,
            version,
            immutable,
            path,
            content,
            new StoredFile(contentType, copy.size, copy.version, true, copy.path, copy.content));
  }

  /** Opens the bytes. */
  public interface Content {
    InputStream open() throws IOException;
  }
}
