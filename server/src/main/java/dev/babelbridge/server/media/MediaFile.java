package dev.babelbridge.server.media;

import dev.babelbridge.build.ChangeDetector;
import dev.babelbridge.build.FileDigests;
import dev.babelbridge.build.SourceFiles;
import dev.babelbridge.media.MediaException;
import dev.babelbridge.media.MediaProbe;
import dev.babelbridge.server.http.TaggedBody;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * One version of a file. Its body gives out that version's bytes or fails, however the file
 * changes.
 *
 * @param immutable whether its URL stands for these bytes for ever
 */
public record MediaFile(TaggedBody body, boolean immutable) {
  /**
   * Empty if the file is gone or is no longer media.
   *
   * @param exactly whether only the bytes that the transform measured will do
   */
  static Optional<MediaFile> open(
      Path file, UrlTarget target, boolean exactly, FileDigests digests) {
    if (!Files.isRegularFile(file)) {
      return Optional.empty();
    }
    try {
      String algorithm = target.digest().algorithm();
      Version now =
          Files.size(file) > TaggedBody.BLOCK
              ? streamed(file, algorithm, digests)
              : held(SourceFiles.readBytes(file), algorithm);
      boolean same = now.digest().equals(target.digest());
      if (exactly && !same) {
        return Optional.empty();
      }
      String type = same ? target.mime() : now.type().get();
      return Optional.of(of(target, type, now.digest(), now.bytes()));
    } catch (IOException | MediaException | IllegalArgumentException goneOrNoLongerMedia) {
      return Optional.empty();
    }
  }

  /** For bytes that have the target's digest. */
  static MediaFile of(UrlTarget target, byte[] content) {
    return of(target, target.mime(), target.digest(), TaggedBody.Bytes.of(content));
  }

  private static MediaFile of(
      UrlTarget target, String type, ContentDigest digest, TaggedBody.Bytes bytes) {
    return new MediaFile(
        new TaggedBody(type, TaggedBody.tagOf(digest.hex()), digest.size(), true, bytes),
        target.hashed());
  }

  private record Version(ContentDigest digest, TaggedBody.Bytes bytes, Supplier<String> type) {}

  /** A small file's digest is of the very bytes that are sent. */
  private static Version held(byte[] content, String algorithm) {
    return new Version(
        ContentDigest.of(content, algorithm),
        TaggedBody.Bytes.of(content),
        () -> MediaProbe.probe(content).mime());
  }

  /** A block of a large file is sent only if the file is still as it was before it was hashed. */
  private static Version streamed(Path file, String algorithm, FileDigests digests)
      throws IOException {
    ChangeDetector changes = ChangeDetector.byDate();
    changes.watch(file);
    return new Version(
        ContentDigest.of(file, algorithm, digests),
        TaggedBody.Bytes.of(file, () -> !changes.changed()),
        () -> MediaProbe.probe(file).mime());
  }
}
