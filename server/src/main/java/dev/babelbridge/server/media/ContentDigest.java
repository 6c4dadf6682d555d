package dev.babelbridge.server.media;

import dev.babelbridge.build.FileDigests;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * Identifies a file's content.
 *
 * @param size bytes
 */
record ContentDigest(String algorithm, String hex, long size) {
  static ContentDigest of(byte[] content, String algorithm) {
    return new ContentDigest(algorithm, FileDigests.ofBytes(content, algorithm), content.length);
  }

  static ContentDigest of(Path file, String algorithm, FileDigests known) throws IOException {
    return new ContentDigest(algorithm, known.of(file, algorithm), Files.size(file));
  }

  boolean matches(byte[] content) {
    try {
      return equals(of(content, algorithm));
    } catch (IllegalArgumentException unknownAlgorithm) {
      return false;
    }
  }

  /** Whether the file is there, with this content. */
  boolean matches(Path file, FileDigests known) {
    try {
      return Files.size(file) == size && known.of(file, algorithm).equals(hex);
    } catch (IOException | IllegalArgumentException goneOrUnknownAlgorithm) {
      return false;
    }
  }
}
