package dev.babelbridge.internal.format;

import java.util.List;

/** Chooses the reader for a file by its content. */
public final class Formats {
  /** The first match wins, so those with a weak signature, or none, come last. */
  private static final List<Format> FORMATS =
      List.of(
          new Jpeg(),
          new Png(),
          new Gif(),
          new Webp(),
          new Heif(),
          new Mp4(),
          new Matroska(),
          new Ogg(),
          new Avi(),
          new Flv(),
          new Asf(),
          new JpegXl(),
          new Jpeg2000(),
          new Tiff(),
          new Psd(),
          new Dds(),
          new Icns(),
          new Ktx(),
          new Mng(),
          new Cel(),
          new Fits(),
          new Radiance(),
          new Xpm(),
          new Xbm(),
          new Pnm(),
          new Bmp(),
          new Ico(),
          new Flic(),
          new Tga(),
          new Svg());

  private Formats() {}

  /** Reads a file's header, or throws {@link FormatException}. */
  public static Header read(Source in) {
    for (Format format : FORMATS) {
      if (format.matches(in)) {
        return format.read(in);
      }
    }
    throw new FormatException(Stranger.describe(in));
  }
}
