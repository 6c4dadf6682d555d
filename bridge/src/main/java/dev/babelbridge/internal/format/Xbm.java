package dev.babelbridge.internal.format;

/** X bitmaps: C source that defines {@code NAME_width} and {@code NAME_height}. */
final class Xbm implements Format {
  private static final int SAMPLE = 2048;

  @Override
  public boolean matches(Source in) {
    int start = SvgText.markLength(in);
    if (!in.matches(start, "#define") && !in.matches(start, "/*")) {
      return false;
    }
    String head = in.text(0, (int) Math.min(in.size(), SAMPLE));
    return head.contains("#define") && head.contains("width");
  }

  @Override
  public Header read(Source in) {
    Words words = new Words(in, 0, "/*", "*/");
    return Header.image(Type.XBM, words.namedSize("width", "height", "{"));
  }
}
