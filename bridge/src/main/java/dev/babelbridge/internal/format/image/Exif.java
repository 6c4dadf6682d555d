package dev.babelbridge.internal.format.image;

import static com.drew.metadata.exif.ExifDirectoryBase.TAG_EXIF_IMAGE_HEIGHT;
import static com.drew.metadata.exif.ExifDirectoryBase.TAG_EXIF_IMAGE_WIDTH;
import static com.drew.metadata.exif.ExifDirectoryBase.TAG_ORIENTATION;
import static com.drew.metadata.exif.ExifDirectoryBase.TAG_RESOLUTION_UNIT;
import static com.drew.metadata.exif.ExifDirectoryBase.TAG_X_RESOLUTION;
import static com.drew.metadata.exif.ExifDirectoryBase.TAG_Y_RESOLUTION;
import static com.drew.metadata.exif.ExifIFD0Directory.TAG_EXIF_SUB_IFD_OFFSET;

import dev.babelbridge.internal.format.header.FileBytes;
import dev.babelbridge.internal.format.header.Size;

/** What an EXIF block does to an image's layout. A damaged block counts as far as it is legible. */
final class Exif {
  private static final int INCHES = 2;
  private static final double PLAIN_DPI = 72;
  private static final int[] TAGS = {
    TAG_ORIENTATION,
    TAG_X_RESOLUTION,
    TAG_Y_RESOLUTION,
    TAG_RESOLUTION_UNIT,
    TAG_EXIF_SUB_IFD_OFFSET,
    TAG_EXIF_IMAGE_WIDTH,
    TAG_EXIF_IMAGE_HEIGHT
  };

  private final TiffTags tags;

  /** Reads the block whose TIFF header starts here. The thumbnail's tags are left out. */
  Exif(FileBytes in, long start, long length) {
    TiffBytes bytes = new TiffBytes(in, start, length);
    tags = new TiffTags(TAGS);
    tags.readFirstDirectory(bytes);
    double details = tags.number(TAG_EXIF_SUB_IFD_OFFSET);
    if (details > 0 && (orientation() == 0 || isDense())) {
      tags.readDirectory(bytes, (int) details, false);
    }
  }

  /** From 1 to 8, or 0 for none. Browsers take it only as a 16-bit number. */
  int orientation() {
    return tags.shortNumber(TAG_ORIENTATION);
  }

  /**
   * Applies HTML's density correction: the pixel dimensions that EXIF states replace the stored
   * ones only if its resolution explains the difference exactly.
   */
  Size scale(Size stored) {
    double width = tags.number(TAG_EXIF_IMAGE_WIDTH);
    double height = tags.number(TAG_EXIF_IMAGE_HEIGHT);
    boolean explained =
        isDense()
            && width >= 1
            && height >= 1
            && Math.round(stored.width() * PLAIN_DPI / tags.number(TAG_X_RESOLUTION)) == (int) width
            && Math.round(stored.height() * PLAIN_DPI / tags.number(TAG_Y_RESOLUTION))
                == (int) height;
    return explained ? Size.of((int) width, (int) height) : stored;
  }

  private boolean isDense() {
    return tags.shortNumber(TAG_RESOLUTION_UNIT) == INCHES
        && (tags.number(TAG_X_RESOLUTION) != PLAIN_DPI
            || tags.number(TAG_Y_RESOLUTION) != PLAIN_DPI);
  }
}
