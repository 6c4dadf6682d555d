package dev.babelbridge.internal.format;

/** Radiance HDR: the resolution line, which follows the first empty line. */
final class Radiance implements Format {

  @Override
  public boolean matches(Source in) {
    return in.matches(0, "#?RADIANCE") || in.matches(0, "#?RGBE");
  }

  @Override
  public Header read(Source in) {
    long at = 0;
    while (in.u8(at) != '\n' || !(in.matches(at + 1, "\n") || in.matches(at + 1, "\r\n"))) {
      at++;
    }
    Words words = new Words(in, at, "#", "\n");
    boolean rowsFirst = words.next().endsWith("Y");
    long first = words.number();
    words.next();
    long second = words.number();
    return rowsFirst
        ? Header.image(Type.HDR, second, first)
        : Header.image(Type.HDR, first, second);
  }
}
