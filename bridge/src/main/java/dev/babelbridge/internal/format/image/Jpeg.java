package dev.babelbridge.internal.format.image;

import dev.babelbridge.internal.format.header.FileBytes;
import dev.babelbridge.internal.format.header.FileType;
import dev.babelbridge.internal.format.header.FormatException;
import dev.babelbridge.internal.format.header.FormatReader;
import dev.babelbridge.internal.format.header.Header;
import dev.babelbridge.internal.format.header.Size;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** JPEG: the frame header, scaled and turned as the first EXIF segment says. */
public final class Jpeg implements FormatReader {
  private static final int PROGRESSIVE = 0xC2;
  private static final int END_OF_IMAGE = 0xD9;
  private static final int START_OF_SCAN = 0xDA;
  private static final int APP1 = 0xE1;

  @Override
  public boolean matches(FileBytes in) {
    return in.matches(0, "\377\330\377");
  }

  /** The frame header's size and position, and the first EXIF segment. */
  private record Frame(Size size, long at, @Nullable Exif exif) {}

  @Override
  public Header read(FileBytes in) {
    Frame frame = frame(in);
    Exif exif = frame.exif();
    Size size = frame.size();
    return Header.image(
        FileType.JPG, exif == null ? size : exif.scale(size).oriented(exif.orientation()));
  }

  /** Lossless and arithmetic coding, and 12 bits a sample, are beyond common decoders. */
  static Optional<StillImage> still(FileBytes in) {
    Frame frame = frame(in);
    Exif exif = frame.exif();
    return in.u8(frame.at() + 1) <= PROGRESSIVE && in.u8(frame.at() + 4) == 8
        ? StillImage.of(frame.size(), exif == null ? 1 : exif.orientation())
        : Optional.empty();
  }

  private static Frame frame(FileBytes in) {
    long header = 0;
    @Nullable Size size = null;
    @Nullable Exif exif = null;
    long at = 2;
    while ((size == null || exif == null) && in.has(at, 4)) {
      int marker = in.u8(at) == 0xFF ? in.u8(at + 1) : 0;
      if (marker == START_OF_SCAN || marker == END_OF_IMAGE) {
        if (size == null) {
          throw FormatException.corrupt("it has no frame header");
        }
        break;
      }
      if (!startsSegment(marker)) {
        // Decoders pass over fill bytes and junk between segments.
        if (size != null && !in.canSpare()) {
          break;
        }
        at++;
        continue;
      }
      int length = in.u16(at + 2);
      if (size == null && isFrameHeader(marker)) {
        size = Size.of(in.u16(at + 7), in.u16(at + 5));
        header = at;
      } else if (exif == null && marker == APP1 && in.matches(at + 4, "Exif\0")) {
        exif = new Exif(in, at + 10, length - 8);
      }
      at += 2 + length;
    }
    if (size == null) {
      throw FormatException.truncated();
    }
    return new Frame(size, header, exif);
  }

  private static boolean startsSegment(int marker) {
    return marker >= 0xC0 && marker != 0xFF && (marker < 0xD0 || marker > END_OF_IMAGE);
  }

  /** Three markers in the range of frame headers stand for tables instead. */
  private static boolean isFrameHeader(int marker) {
    return marker <= 0xCF && marker != 0xC4 && marker != 0xC8 && marker != 0xCC;
  }
}
