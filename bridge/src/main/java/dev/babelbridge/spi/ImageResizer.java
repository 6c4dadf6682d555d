package dev.babelbridge.spi;

import java.io.IOException;
import java.util.List;
import java.util.Optional;

/**
 * Makes smaller copies of images, for the media plugin's {@code widths}, {@code formats} and {@code
 * placeholder} options. {@code dev.babelbridge:babel-bridge-images} provides it.
 *
 * <p>The library decides which copies there are, and names, caches and writes them. Formats go by
 * their short names: {@code jpg}, {@code png} and {@code webp}. Implementations are thread-safe.
 */
public interface ImageResizer {
  /**
   * A still image, as its header describes it.
   *
   * @param type its format
   * @param width the pixels across, as stored
   * @param height the pixels down, as stored
   * @param orientation the EXIF orientation that browsers apply to it, from 1 to 8
   */
  record Original(String type, int width, int height, int orientation) {}

  /**
   * A copy to make. Its sides are those of the upright image, and no larger than the original's.
   *
   * @param type its format
   * @param width the pixels across
   * @param height the pixels down
   * @param quality from 1 to 100, where the format is lossy
   */
  record Copy(String type, int width, int height, int quality) {}

  /** Returns a text for cache keys, which changes whenever the bytes of a copy might. */
  String version();

  /**
   * Returns why a format can be neither read nor written on this machine, and what to do about it.
   * It is empty where the format works.
   */
  Optional<String> whyUnavailable(String type);

  /**
   * Decodes an image once, and returns the file of each copy, in the same order: upright, in sRGB
   * and without metadata. It may wait until other calls have freed enough memory.
   *
   * @param content the original's file, which is not changed
   * @throws IOException with the cause in one sentence that does not name the file
   */
  List<byte[]> resize(byte[] content, Original original, List<Copy> copies)
      throws IOException, InterruptedException;
}
