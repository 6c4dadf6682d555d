package dev.babelbridge.internal.format;

/** DirectDraw Surface: the largest mipmap. */
final class Dds implements Format {

  @Override
  public boolean matches(Source in) {
    return in.matches(0, "DDS |");
  }

  @Override
  public Header read(Source in) {
    return Header.image(Type.DDS, in.u32le(16), in.u32le(12));
  }
}
