package dev.babelbridge.internal.format;

/** JPEG: the frame header. */
final class Jpeg {
  private Jpeg() {}

  static boolean matches(Source in) {
    return in.matches(0, "\377\330\377");
  }

  static Header read(Source in) {
    long at = 2;
    while (true) {
      int marker = in.u8(at + 1);
      if (marker == 0xFF) {
        at++;
      } else if (marker >= 0xC0 && marker <= 0xC2) {
        return Header.image(Type.JPG, in.u16(at + 7), in.u16(at + 5));
      } else {
        at += 2 + in.u16(at + 2);
      }
    }
  }
}
