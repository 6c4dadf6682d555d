package dev.babelbridge.internal.format;

/** X pixmaps: the first two numbers of the first string. */
final class Xpm implements Format {

  @Override
  public boolean matches(Source in) {
    return in.matches(SvgText.markLength(in), "/* XPM");
  }

  @Override
  public Header read(Source in) {
    Words words = new Words(in, 0, "/*", "*/");
    words.skipPast('"');
    return Header.image(Type.XPM, words.number(), words.number());
  }
}
