package dev.babelbridge.ssr;

import dev.babelbridge.ssr.internal.format.StoredFile;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Optional;

/** A script, style sheet, font, image or other file of a bundle that a browser may get. */
public final class PublicFile {
  private final StoredFile file;

  PublicFile(StoredFile file) {
    this.file = file;
  }

  /** The value for {@code Content-Type}. */
  public String contentType() {
    return file.contentType();
  }

  /** The size in bytes. */
  public long size() {
    return file.size();
  }

  /** The value for {@code ETag}, with its quotes. */
  public String etag() {
    return '"' + file.version() + '"';
  }

  /** The value for {@code Cache-Control}: a year and {@code immutable} if the name has a hash. */
  public String cacheControl() {
    return file.immutable() ? "public, max-age=31536000, immutable" : "no-cache";
  }

  /** Where the file is on disk. Empty for one on the class path or in memory. */
  public Optional<Path> path() {
    return Optional.ofNullable(file.path());
  }

  /**
   * The same file compressed, if the bundle has such a copy. Send it with {@code Content-Encoding:
   * gzip} to a browser that accepts that, and either of the two with {@code Vary: Accept-Encoding}.
   */
  public Optional<PublicFile> gzipped() {
    return Optional.ofNullable(file.gzipped()).map(PublicFile::new);
  }

  /** Opens the bytes. */
  public InputStream open() throws IOException {
    return file.content().open();
  }
}
