package dev.babelbridge.internal.format.image;

import dev.babelbridge.internal.format.header.FileBytes;
import dev.babelbridge.internal.format.header.Size;
import java.util.Optional;

/**
 * The pixels of a JPEG, PNG or WebP that is no animation, and that common decoders read.
 *
 * @param stored the size before any orientation or density applies
 * @param orientation the EXIF orientation that browsers apply, from 1 to 8
 */
public record StillImage(Size stored, int orientation) {
  /** Reads the header of a file that has been measured. It is empty for any other kind of file. */
  public static Optional<StillImage> read(FileBytes in) {
    if (new Jpeg().matches(in)) {
      return Jpeg.still(in);
    }
    if (new Png().matches(in)) {
      return Png.still(in);
    }
    return new Webp().matches(in) ? Webp.still(in) : Optional.empty();
  }

  static Optional<StillImage> of(Size stored, int orientation) {
    boolean valid = orientation >= 1 && orientation <= 8;
    return Optional.of(new StillImage(stored, valid ? orientation : 1));
  }

  /** The size in pixels once the image is turned upright. */
  public Size upright() {
    return stored.oriented(orientation);
  }
}
