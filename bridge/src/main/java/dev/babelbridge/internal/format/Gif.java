package dev.babelbridge.internal.format;

/** GIF: the logical screen. */
final class Gif {
  private Gif() {}

  static boolean matches(Source in) {
    return in.matches(0, "GIF87a") || in.matches(0, "GIF89a");
  }

  static Header read(Source in) {
    return Header.image(Type.GIF, in.u16le(6), in.u16le(8));
  }
}
