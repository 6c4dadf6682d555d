package dev.babelbridge.internal.format.image;

import dev.babelbridge.internal.format.header.FileBytes;
import dev.babelbridge.internal.format.header.FileType;
import dev.babelbridge.internal.format.header.FormatReader;
import dev.babelbridge.internal.format.header.Header;
import dev.babelbridge.internal.format.svg.XmlEncoding;
import java.util.regex.Pattern;

/** X bitmaps: C source that defines {@code NAME_width} and {@code NAME_height}. */
public final class Xbm implements FormatReader {
  private static final int SAMPLE = 2048;
  private static final Pattern WIDTH = Pattern.compile("#define\\s+\\S*width\\s+\\d");

  @Override
  public boolean matches(FileBytes in) {
    int start = XmlEncoding.markLength(in);
    if (!in.matches(start, "#define") && !in.matches(start, "/*")) {
      return false;
    }
    String head = in.text(0, (int) Math.min(in.size(), SAMPLE));
    return WIDTH.matcher(head).find();
  }

  @Override
  public Header read(FileBytes in) {
    TextHeader words = new TextHeader(in, 0, "/*", "*/");
    return Header.image(FileType.XBM, words.namedSize("width", "height", "{"));
  }
}
