package dev.babelbridge.internal.format;

/** Photoshop's PSD, and PSB for large documents: the canvas. */
final class Psd implements Format {

  @Override
  public boolean matches(Source in) {
    return in.matches(0, "8BPS");
  }

  @Override
  public Header read(Source in) {
    return Header.image(Type.PSD, in.u32(18), in.u32(14));
  }
}
