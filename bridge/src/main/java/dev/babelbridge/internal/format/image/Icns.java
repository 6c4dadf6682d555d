package dev.babelbridge.internal.format.image;

import dev.babelbridge.internal.format.header.FileBytes;
import dev.babelbridge.internal.format.header.FileType;
import dev.babelbridge.internal.format.header.FormatException;
import dev.babelbridge.internal.format.header.FormatReader;
import dev.babelbridge.internal.format.header.Header;
import dev.babelbridge.internal.format.header.Size;
import org.jspecify.annotations.Nullable;

/** Apple's icon files: the largest icon, in pixels. */
public final class Icns implements FormatReader {

  @Override
  public boolean matches(FileBytes in) {
    return in.matches(0, "icns");
  }

  @Override
  public Header read(FileBytes in) {
    @Nullable Size largest = null;
    long end = in.u32(4);
    for (long at = 8; at + 8 <= end && in.u32(at + 4) >= 8; at += in.u32(at + 4)) {
      Size size = size(in, at);
      if (size != null && (largest == null || size.width() > largest.width())) {
        largest = size;
      }
    }
    if (largest == null) {
      throw FormatException.corrupt("it holds no icon");
    }
    return Header.image(FileType.ICNS, largest);
  }

  private static @Nullable Size size(FileBytes in, long entry) {
    if (in.matches(entry + 8, Png.SIGNATURE)) {
      return Size.of(in.u32(entry + 24), in.u32(entry + 28));
    }
    return switch (in.text(entry, 4)) {
      case "icm#", "icm4", "icm8" -> Size.of(16, 12);
      case "ics#", "ics4", "ics8", "is32", "icp4", "ic04" -> square(16);
      case "icsb" -> square(18);
      case "sb24" -> square(24);
      case "ICON", "ICN#", "icl4", "icl8", "il32", "icp5", "ic05", "ic11" -> square(32);
      case "icsB" -> square(36);
      case "ich#", "ich4", "ich8", "ih32", "SB24" -> square(48);
      case "icp6", "ic12" -> square(64);
      case "it32", "ic07" -> square(128);
      case "ic08", "ic13" -> square(256);
      case "ic09", "ic14" -> square(512);
      case "ic10" -> square(1024);
      default -> null;
    };
  }

  private static Size square(int side) {
    return Size.of(side, side);
  }
}
