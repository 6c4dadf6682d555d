package dev.babelbridge.internal.format;

/** MNG: the frame that {@code MHDR} states. */
final class Mng implements Format {

  @Override
  public boolean matches(Source in) {
    return in.matches(0, "\212MNG\r\n\032\n");
  }

  @Override
  public Header read(Source in) {
    return Header.image(Type.MNG, in.u32(16), in.u32(20));
  }
}
