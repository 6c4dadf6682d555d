package dev.babelbridge.internal.format;

import dev.babelbridge.internal.format.header.FileBytes;
import dev.babelbridge.internal.format.header.FormatException;
import dev.babelbridge.internal.format.header.FormatReader;
import dev.babelbridge.internal.format.header.Header;
import dev.babelbridge.internal.format.header.UnknownFormat;
import dev.babelbridge.internal.format.image.Bmp;
import dev.babelbridge.internal.format.image.Cel;
import dev.babelbridge.internal.format.image.Dds;
import dev.babelbridge.internal.format.image.Fits;
import dev.babelbridge.internal.format.image.Flic;
import dev.babelbridge.internal.format.image.Gif;
import dev.babelbridge.internal.format.image.Heif;
import dev.babelbridge.internal.format.image.Icns;
import dev.babelbridge.internal.format.image.Ico;
import dev.babelbridge.internal.format.image.Jpeg;
import dev.babelbridge.internal.format.image.Jpeg2000;
import dev.babelbridge.internal.format.image.JpegXl;
import dev.babelbridge.internal.format.image.Ktx;
import dev.babelbridge.internal.format.image.Mng;
import dev.babelbridge.internal.format.image.Png;
import dev.babelbridge.internal.format.image.Pnm;
import dev.babelbridge.internal.format.image.Psd;
import dev.babelbridge.internal.format.image.Radiance;
import dev.babelbridge.internal.format.image.Tga;
import dev.babelbridge.internal.format.image.Tiff;
import dev.babelbridge.internal.format.image.Webp;
import dev.babelbridge.internal.format.image.Xbm;
import dev.babelbridge.internal.format.image.Xpm;
import dev.babelbridge.internal.format.svg.Svg;
import dev.babelbridge.internal.format.video.Asf;
import dev.babelbridge.internal.format.video.Avi;
import dev.babelbridge.internal.format.video.Flv;
import dev.babelbridge.internal.format.video.Matroska;
import dev.babelbridge.internal.format.video.Mp4;
import dev.babelbridge.internal.format.video.Ogg;
import java.util.List;

/** Chooses the reader for a file by its content. */
public final class Formats {
  /** The first match wins, so those with a weak signature, or none, come last. */
  private static final List<FormatReader> FORMATS =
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
  public static Header read(FileBytes in) {
    for (FormatReader format : FORMATS) {
      if (format.matches(in)) {
        return format.read(in);
      }
    }
    throw new FormatException(UnknownFormat.describe(in));
  }
}
