package dev.babelbridge.internal.format.image;

import static com.drew.metadata.exif.ExifDirectoryBase.TAG_IMAGE_HEIGHT;
import static com.drew.metadata.exif.ExifDirectoryBase.TAG_IMAGE_WIDTH;
import static com.drew.metadata.exif.ExifDirectoryBase.TAG_ORIENTATION;

import dev.babelbridge.internal.format.header.FileBytes;
import dev.babelbridge.internal.format.header.FileType;
import dev.babelbridge.internal.format.header.FormatException;
import dev.babelbridge.internal.format.header.FormatReader;
import dev.babelbridge.internal.format.header.Header;
import dev.babelbridge.internal.format.header.Size;

/** TIFF and BigTIFF: the first page, with its orientation. */
public final class Tiff implements FormatReader {
  static final int CLASSIC = 42;
  private static final int BIG = 43;

  @Override
  public boolean matches(FileBytes in) {
    return in.matches(0, "II*\0")
        || in.matches(0, "MM\0*")
        || in.matches(0, "II+\0")
        || in.matches(0, "MM\0+");
  }

  @Override
  public Header read(FileBytes in) {
    boolean little = in.u8(0) == 'I';
    boolean big = in.u8(little ? 2 : 3) == BIG;
    long directory;
    if (big) {
      directory = little ? in.i64le(8) : in.i64(8);
    } else {
      directory = little ? in.u32le(4) : in.u32(4);
    }
    if (!in.has(directory, 2)) {
      throw FormatException.truncated();
    }
    // metadata-extractor counts in 32 bits, so it is shown the file from the directory on. That
    // is enough, since these three values stand in the directory itself.
    TiffBytes bytes = new TiffBytes(in, directory, Integer.MAX_VALUE);
    bytes.setMotorolaByteOrder(!little);
    TiffTags tags = new TiffTags(TAG_IMAGE_WIDTH, TAG_IMAGE_HEIGHT, TAG_ORIENTATION);
    tags.readDirectory(bytes, 0, big);
    if (tags.damaged()) {
      throw FormatException.truncated();
    }
    Size size = Size.of((long) tags.number(TAG_IMAGE_WIDTH), (long) tags.number(TAG_IMAGE_HEIGHT));
    return Header.image(FileType.TIFF, size.oriented((long) tags.number(TAG_ORIENTATION)));
  }
}
