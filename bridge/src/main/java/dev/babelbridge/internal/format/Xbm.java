package dev.babelbridge.internal.format;

import java.util.regex.Pattern;

/** X bitmaps: C source that defines {@code NAME_width} and {@code NAME_height}. */
final class Xbm implements Format {
  private static final int SAMPLE = 2048;
  private static final Pattern WIDTH = Pattern.compile("#define\\s+\\S*width\\s+\\d");

  @Override
  public boolean matches(Source in) {
    int start = SvgText.markLength(in);
    if (!in.matches(start, "#define") && !in.matches(start, "/*")) {
      return false;
    }
    String head = in.text(0, (int) Math.min(in.size(), SAMPLE));
    return WIDTH.matcher(head).find();
  }

  @Override
  public Header read(Source in) {
    Words words = new Words(in, 0, "/*", "*/");
    return Header.image(Type.XBM, words.namedSize("width", "height", "{"));
  }
}
