package dev.babelbridge.ssr.internal.format;

import dev.babelbridge.build.FileDigests;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One file of a bundle: bytes that were made, or a file to copy.
 *
 * @param digest in hex
 * @param immutable whether its name changes with its content
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and never written to.
public record OutputFile(
    byte @Nullable [] bytes, @Nullable Path source, long size, String digest, boolean immutable) {
  private static final String SHA = "SHA-256";

  public static OutputFile of(byte[] bytes) {
    return new OutputFile(bytes, null, bytes.length, digest(bytes), true);
  }

  public static OutputFile of(String text) {
    return of(text.getBytes(StandardCharsets.UTF_8));
  }

  public static OutputFile copyOf(Path source, FileDigests digests, boolean immutable)
      throws IOException {
    return new OutputFile(null, source, Files.size(source), digests.of(source, SHA), immutable);
  }

  public static String digest(byte[] bytes) {
    return FileDigests.ofBytes(bytes, SHA);
  }

  public InputStream open() throws IOException {
    return bytes != null
        ? new ByteArrayInputStream(bytes)
        : Files.newInputStream(Objects.requireNonNull(source));
  }

  /** Whether a file on disk has this content. */
  public boolean equalsFile(Path file) throws IOException {
    if (!Files.isRegularFile(file) || Files.size(file) != size) {
      return false;
    }
    return bytes != null
        ? Arrays.equals(bytes, Files.readAllBytes(file))
        : Files.mismatch(Objects.requireNonNull(source), file) < 0;
  }
}
