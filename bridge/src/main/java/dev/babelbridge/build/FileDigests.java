package dev.babelbridge.build;

import dev.babelbridge.internal.files.Digest;
import dev.babelbridge.internal.files.Digests;
import dev.babelbridge.internal.files.Workspace;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/**
 * Digests in lower-case hex, to compare with {@link dev.babelbridge.MediaAsset#digest}. A file is
 * read again only after it has changed. Safe from any thread. Algorithms go by the names of {@link
 * java.security.MessageDigest}, and an unknown one is an {@link IllegalArgumentException}.
 */
public final class FileDigests {
  private final Digests digests = new Workspace(Path.of(""), Map.of(), List.of()).digests();

  /** Knows no file yet. */
  public FileDigests() {}

  /** The digest of a file as it is now. */
  public String of(Path file, String algorithm) throws IOException {
    return digests.of(file, algorithm).hex();
  }

  /** The digest of some bytes. */
  public static String ofBytes(byte[] content, String algorithm) {
    return Digest.of(content, algorithm).hex();
  }

  /**
   * The SHA-256 of a text's UTF-16 units, high byte first, to name a file after any text. Stored
   * files are found by it, so it gives the same value in every release.
   */
  public static String ofText(String text) {
    return Digest.of(text).hex();
  }
}
