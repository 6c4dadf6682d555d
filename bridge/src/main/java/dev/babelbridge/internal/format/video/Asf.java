package dev.babelbridge.internal.format.video;

import static java.nio.charset.StandardCharsets.UTF_16LE;

import dev.babelbridge.internal.format.header.FileBytes;
import dev.babelbridge.internal.format.header.FileType;
import dev.babelbridge.internal.format.header.FormatException;
import dev.babelbridge.internal.format.header.FormatReader;
import dev.babelbridge.internal.format.header.Header;
import dev.babelbridge.internal.format.header.Size;

/** WMV and other ASF files: the first video stream, and the pixel shape in the metadata. */
public final class Asf implements FormatReader {
  // The first eight bytes of each GUID, as stored, which tell them apart.
  private static final long HEADER = 0x3026B2758E66CF11L;
  private static final long FILE_PROPERTIES = 0xA1DCAB8C47A9CF11L;
  private static final long STREAM_PROPERTIES = 0x9107DCB7B7A9CF11L;
  private static final long HEADER_EXTENSION = 0xB503BF5F2EA9CF11L;
  private static final long METADATA = 0xEACBF8C5AF5B7748L;
  private static final long VIDEO = 0xC0EF19BC4D5BCF11L;

  private static final int OBJECT_HEADER = 24;
  private static final int BROADCAST = 1;

  @Override
  public boolean matches(FileBytes in) {
    return in.has(0, 8) && in.i64(0) == HEADER;
  }

  @Override
  public Header read(FileBytes in) {
    long video = 0;
    long metadata = 0;
    double seconds = 0;
    long end = next(in, 0);
    for (long object = 30; object + OBJECT_HEADER <= end; ) {
      long kind = in.i64(object);
      if (kind == FILE_PROPERTIES && (in.u8(object + 88) & BROADCAST) == 0) {
        // The play time, in steps of 100 ns, includes the milliseconds of buffering.
        seconds = in.i64le(object + 64) / 1e7 - in.i64le(object + 80) / 1e3;
      } else if (kind == STREAM_PROPERTIES && video == 0 && in.i64(object + 24) == VIDEO) {
        video = object;
      } else if (kind == METADATA) {
        metadata = object;
      }
      // The extension's own objects follow its fields, and end where it does.
      object = kind == HEADER_EXTENSION ? object + 46 : next(in, object);
    }
    if (video == 0) {
      throw FormatException.noVideoTrack();
    }
    Size size = Size.of(in.u32le(video + 78), in.u32le(video + 82));
    if (metadata != 0) {
      int stream = in.u8(video + 72) & 0x7F;
      size =
          size.withPixelRatio(
              number(in, metadata, stream, "AspectRatioX"),
              number(in, metadata, stream, "AspectRatioY"));
    }
    return Header.video(FileType.WMV, size, seconds);
  }

  /** A value of the metadata object for this stream or for the whole file, or 0. */
  private static int number(FileBytes in, long metadata, int stream, String name) {
    long end = next(in, metadata);
    int nameLength = 2 * name.length();
    for (long record = metadata + 26; record + 12 <= end; ) {
      long value = record + 12 + in.u16le(record + 4);
      int owner = in.u16le(record + 2);
      if ((owner == stream || owner == 0)
          && value - record - 12 >= nameLength
          && new String(in.bytes(record + 12, nameLength), UTF_16LE).equals(name)) {
        return in.u16le(value);
      }
      record = value + in.u32le(record + 8);
    }
    return 0;
  }

  private static long next(FileBytes in, long object) {
    long length = in.i64le(object + 16);
    if (length < OBJECT_HEADER) {
      throw FormatException.corrupt("an object in its header has no length");
    }
    if (!in.has(object, length)) {
      throw FormatException.truncated();
    }
    return object + length;
  }
}
