package dev.babelbridge.images;

import java.awt.image.DataBufferByte;
import java.awt.image.Raster;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import javax.imageio.plugins.jpeg.JPEGImageWriteParam;

/** Reads baseline and progressive JPEG in grey, RGB and CMYK, and writes it in sRGB. */
final class JpegCodec {
  /** What libjpeg warns of as it fills lost pixels with grey. */
  private static final List<String> LOSSES =
      List.of("premature end", "bad Huffman code", "instead of RST");

  private JpegCodec() {}

  static Pixels decode(byte[] file, int step) throws IOException {
    JpegSegments segments = new JpegSegments(file);
    List<String> warnings = new ArrayList<>();
    Raster raster =
        ImageIoCalls.read(
            "jpeg",
            segments.bare(),
            step,
            (reader, settings) -> {
              reader.addIIOReadWarningListener((source, warning) -> warnings.add(warning));
              return reader.readRaster(0, settings);
            });
    if (warnings.stream().anyMatch(warning -> LOSSES.stream().anyMatch(warning::contains))) {
      throw segments.endsAtMarker()
          ? ImageIoCalls.corrupt("some of its pixels are missing or damaged")
          : ImageIoCalls.truncated();
    }

    byte[] samples = ((DataBufferByte) raster.getDataBuffer()).getData();
    int components = raster.getNumBands();
    int count = raster.getWidth() * raster.getHeight();
    boolean ycc = segments.isYcc(components);
    if (ycc) {
      yccToRgb(samples, components);
    }
    Optional<ColorProfile> profile = ColorProfile.read(segments.profile(), components);
    if (components == 4) {
      toInks(samples, ycc);
      profile.ifPresentOrElse(
          inks -> inks.convert(samples, count, 4, 3), () -> PressInks.toRgb(samples));
      return new Pixels(raster.getWidth(), raster.getHeight(), 3, samples);
    }
    if (components == 2) {
      throw ImageIoCalls.corrupt("it has two colour components");
    }
    Pixels pixels =
        new Pixels(
            raster.getWidth(), raster.getHeight(), 3, components == 1 ? triple(samples) : samples);
    profile.ifPresent(colours -> colours.convert(pixels));
    return pixels;
  }

  static byte[] encode(Pixels pixels, int quality) throws IOException {
    return ImageIoCalls.write(
        "jpeg",
        pixels.asImage(),
        settings -> {
          settings.setCompressionQuality(quality / 100f);
          ((JPEGImageWriteParam) settings).setOptimizeHuffmanTables(true);
        });
  }

  /** JFIF's equations, in 16-bit fixed point. */
  private static void yccToRgb(byte[] samples, int components) {
    for (int at = 0; at < samples.length; at += components) {
      int luma = ((samples[at] & 255) << 16) + (1 << 15);
      int blue = (samples[at + 1] & 255) - 128;
      int red = (samples[at + 2] & 255) - 128;
      samples[at] = Pixels.clamp((luma + 91_881 * red) >> 16);
      samples[at + 1] = Pixels.clamp((luma - 22_554 * blue - 46_802 * red) >> 16);
      samples[at + 2] = Pixels.clamp((luma + 116_130 * blue) >> 16);
    }
  }

  /** Inks are stored inverted. Coding three of them as luma and chroma inverts those again. */
  private static void toInks(byte[] samples, boolean ycc) {
    for (int at = ycc ? 3 : 0; at < samples.length; at += ycc ? 4 : 1) {
      samples[at] = (byte) ~samples[at];
    }
  }

  private static byte[] triple(byte[] greys) {
    byte[] rgb = new byte[3 * greys.length];
    for (int i = 0; i < rgb.length; i++) {
      rgb[i] = greys[i / 3];
    }
    return rgb;
  }
}
