package dev.babelbridge.internal.format;

/** JPEG 2000, in its container or as a bare codestream. */
final class Jpeg2000 implements Format {
  private static final String CODESTREAM = "\377\117\377\121";

  @Override
  public boolean matches(Source in) {
    return in.matches(0, "\0\0\0\fjP  ") || in.matches(0, CODESTREAM);
  }

  @Override
  public Header read(Source in) {
    if (in.matches(0, CODESTREAM)) {
      // The image is the reference grid less its offset.
      return Header.image(Type.J2C, in.u32(8) - in.u32(16), in.u32(12) - in.u32(20));
    }
    long header = Box.file(in).get("jp2h").get("ihdr").start();
    return Header.image(Type.JP2, in.u32(header + 4), in.u32(header));
  }
}
