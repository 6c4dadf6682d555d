package dev.babelbridge.internal.format.image;

import dev.babelbridge.internal.format.header.FileBytes;
import dev.babelbridge.internal.format.header.FileType;
import dev.babelbridge.internal.format.header.FormatReader;
import dev.babelbridge.internal.format.header.Header;
import dev.babelbridge.internal.format.svg.XmlEncoding;

/** X pixmaps: the first two numbers of the first string. */
public final class Xpm implements FormatReader {

  @Override
  public boolean matches(FileBytes in) {
    return in.matches(XmlEncoding.markLength(in), "/* XPM");
  }

  @Override
  public Header read(FileBytes in) {
    TextHeader words = new TextHeader(in, 0, "/*", "*/");
    words.skipPast('"');
    return Header.image(FileType.XPM, words.number(), words.number());
  }
}
