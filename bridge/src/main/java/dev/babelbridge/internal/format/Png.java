package dev.babelbridge.internal.format;

/** PNG and APNG: {@code IHDR}, turned by an {@code eXIf} chunk that precedes the pixels. */
final class Png {
  private static final int CHUNK_OVERHEAD = 12;

  private Png() {}

  static boolean matches(Source in) {
    return in.matches(0, "\211PNG\r\n\032\n");
  }

  static Header read(Source in) {
    // Xcode puts a chunk of its own first.
    long at = in.matches(12, "CgBI") ? next(in, 8) : 8;
    Size size = Size.of(in.u32(at + 8), in.u32(at + 12));
    return Header.image(Type.PNG, size);
  }

  private static long next(Source in, long chunk) {
    return chunk + CHUNK_OVERHEAD + in.u32(chunk);
  }
}
