package dev.babelbridge.internal.format.image;

import dev.babelbridge.internal.format.header.FileBytes;
import dev.babelbridge.internal.format.header.FileType;
import dev.babelbridge.internal.format.header.FormatReader;
import dev.babelbridge.internal.format.header.Header;

/** Radiance HDR: the resolution line, which follows the first empty line. */
public final class Radiance implements FormatReader {

  @Override
  public boolean matches(FileBytes in) {
    return in.matches(0, "#?RADIANCE") || in.matches(0, "#?RGBE");
  }

  @Override
  public Header read(FileBytes in) {
    long at = 0;
    while (in.u8(at) != '\n' || !(in.matches(at + 1, "\n") || in.matches(at + 1, "\r\n"))) {
      at++;
    }
    TextHeader words = new TextHeader(in, at, "#", "\n");
    boolean rowsFirst = words.next().endsWith("Y");
    long first = words.number();
    words.next();
    long second = words.number();
    return rowsFirst
        ? Header.image(FileType.HDR, second, first)
        : Header.image(FileType.HDR, first, second);
  }
}
