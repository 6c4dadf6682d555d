package dev.babelbridge.media;

import dev.babelbridge.internal.files.Disk;
import dev.babelbridge.internal.format.Formats;
import dev.babelbridge.internal.format.header.FileBytes;
import dev.babelbridge.internal.format.header.FormatException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * Finds the size at which a browser lays out an image or a video, with orientation, rotation, crop
 * and pixel shape applied.
 *
 * <pre>{@code
 * MediaInfo info = MediaProbe.probe(Path.of("clip.mp4"));
 * }</pre>
 *
 * <p>The format is told by content, never by name. Only headers are read, so the cost does not grow
 * with the file. All methods are thread-safe.
 */
public final class MediaProbe {
  private MediaProbe() {}

  /**
   * Probes a file.
   *
   * @throws MediaException if the file is unreadable, broken or of no supported format
   */
  public static MediaInfo probe(Path file) {
    try (SeekableByteChannel channel = Disk.open(file)) {
      return read(FileBytes.of(channel), file);
    } catch (IOException e) {
      throw new MediaException(file, Disk.reason(e), e);
    }
  }

  /**
   * Probes the whole content of a file.
   *
   * @throws MediaException if the content is broken or of no supported format
   */
  public static MediaInfo probe(byte[] content) {
    return read(FileBytes.of(content), null);
  }

  /**
   * Probes a channel's content from its first byte, wherever its position stands. The channel stays
   * open, and its position may move.
   *
   * @throws MediaException if the content is unreadable, broken or of no supported format
   */
  public static MediaInfo probe(SeekableByteChannel channel) {
    try {
      return read(FileBytes.of(channel), null);
    } catch (IOException e) {
      throw new MediaException(null, Disk.reason(e), e);
    }
  }

  private static MediaInfo read(FileBytes source, @Nullable Path file) {
    try {
      return new MediaInfo(Formats.read(source), source.size());
    } catch (FormatException e) {
      throw new MediaException(file, e.reason(), e);
    } catch (UncheckedIOException e) {
      throw new MediaException(
          file, e.getCause() == null ? "unreadable" : Disk.reason(e.getCause()), e);
    }
  }
}
