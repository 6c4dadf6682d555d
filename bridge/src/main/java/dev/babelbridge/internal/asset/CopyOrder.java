package dev.babelbridge.internal.asset;

import dev.babelbridge.internal.files.Digest;
import dev.babelbridge.internal.files.Disk;
import dev.babelbridge.internal.files.Reads;
import dev.babelbridge.internal.format.header.FileBytes;
import dev.babelbridge.internal.format.header.FormatException;
import dev.babelbridge.internal.format.header.Size;
import dev.babelbridge.internal.format.image.StillImage;
import dev.babelbridge.media.MediaInfo;
import dev.babelbridge.spi.ImageResizer.Copy;
import dev.babelbridge.spi.ImageResizer.Original;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * All the copies that are wanted of one image, so that it is decoded once, and then their files.
 */
final class CopyOrder {
  private static final long MOST_PIXELS = 128_000_000;
  private static final long MOST_BYTES = 256L << 20;

  final Assets.Measured image;
  private final StillImage header;
  private final String content;
  private final List<Copy> copies = new ArrayList<>();
  private volatile @Nullable List<Path> files;
  private volatile @Nullable ImportException failure;

  private CopyOrder(Assets.Measured image, StillImage header, String content) {
    this.image = image;
    this.header = header;
    this.content = content;
  }

  /** An order with no copies yet. It is empty for a file of which none can be made. */
  static Optional<CopyOrder> of(Reads reads, Assets.Measured image) throws IOException {
    Optional<StillImage> header;
    try (SeekableByteChannel channel = Disk.open(image.file())) {
      header = StillImage.read(FileBytes.of(channel));
    } catch (FormatException | UncheckedIOException e) {
      throw new IOException(e.getMessage(), e);
    }
    return header.isEmpty()
        ? Optional.empty()
        : Optional.of(new CopyOrder(image, header.get(), image.hex(reads, Digest.DEFAULT)));
  }

  /** The width of the largest copy. A JPEG's density can lay it out wider than its pixels. */
  int fullWidth() {
    return Math.min(image.info().width(), header.upright().width());
  }

  /** A copy in the image's shape, with its height rounded to the nearest pixel. */
  Copy sized(String type, int width, int quality) {
    MediaInfo info = image.info();
    long height = Math.round((double) info.height() * width / info.width());
    return new Copy(
        type, width, (int) Math.max(1, Math.min(height, header.upright().height())), quality);
  }

  /** Refuses, from its header alone, an image that is too large to decode. */
  void add(Copy copy) {
    Size size = header.stored();
    if ((long) size.width() * size.height() > MOST_PIXELS) {
      throw tooLarge(
          String.format(Locale.ROOT, "%dx%d pixels", size.width(), size.height()),
          MOST_PIXELS / 1_000_000 + " megapixels");
    }
    if (image.info().size() > MOST_BYTES) {
      throw tooLarge(image.info().size() + " bytes", (MOST_BYTES >> 20) + " MiB");
    }
    copies.add(copy);
  }

  private ImportException tooLarge(String size, String limit) {
    return new ImportException(
        "%s has %s, over the limit of %s for resizing. Shrink it, or import it with ?url"
            .formatted(image.file(), size, limit));
  }

  List<Copy> copies() {
    return List.copyOf(copies);
  }

  Original original() {
    Size size = header.stored();
    return new Original(image.info().type(), size.width(), size.height(), header.orientation());
  }

  /** All that the copies depend on, other than the resizer. */
  String key() {
    return content + copies;
  }

  void succeed(List<Path> made) {
    files = made;
  }

  void fail(ImportException cause) {
    failure = cause;
  }

  /** Where a copy lies, once {@link CopyMaker} has had the order. Throws what went wrong there. */
  Path file(Copy copy) {
    ImportException cause = failure;
    if (cause != null) {
      throw cause;
    }
    return Objects.requireNonNull(files).get(copies.indexOf(copy));
  }
}
