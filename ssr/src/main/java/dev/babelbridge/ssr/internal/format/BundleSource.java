package dev.babelbridge.ssr.internal.format;

import java.util.Optional;

/** Where a renderer gets its bundle: a finished one, or the latest build of some sources. */
public interface BundleSource extends AutoCloseable {
  /**
   * The bundle for a render that starts now. Contexts load it anew when it is another object than
   * the last.
   *
   * @throws RuntimeException if there is none
   */
  Bundle current();

  /** The file that a browser gets at a URL's decoded path. */
  default Optional<StoredFile> publicFile(String path) {
    return current().publicFile(path);
  }

  /** The URL at which pages expect the public files, ending in a slash. */
  default String baseUrl() {
    return current().manifest().baseUrl();
  }

  @Override
  default void close() {}
}
