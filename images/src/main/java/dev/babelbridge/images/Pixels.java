package dev.babelbridge.images;

import java.awt.Transparency;
import java.awt.color.ColorSpace;
import java.awt.image.BufferedImage;
import java.awt.image.ColorModel;
import java.awt.image.ComponentColorModel;
import java.awt.image.DataBuffer;
import java.awt.image.DataBufferByte;
import java.awt.image.Raster;
import java.awt.image.WritableRaster;
import java.util.stream.IntStream;

/**
 * An image in memory: rows from the top, of a byte each for red, green, blue and perhaps alpha,
 * which is not premultiplied. The array may be longer than the rows need.
 */
final class Pixels {
  final int width;
  final int height;
  final int channels;
  final byte[] bytes;

  Pixels(int width, int height, int channels, byte[] bytes) {
    this.width = width;
    this.height = height;
    this.channels = channels;
    this.bytes = bytes;
  }

  Pixels(int width, int height, int channels) {
    this(width, height, channels, new byte[width * height * channels]);
  }

  /** A value as a byte's worth, cut off at both ends. */
  static byte clamp(int value) {
    return (byte) (value < 0 ? 0 : Math.min(value, 255));
  }

  boolean hasAlpha() {
    return channels == 4;
  }

  int length() {
    return width * height * channels;
  }

  /** Drops an alpha channel that hides nothing. The bytes are reused, so this object is spent. */
  Pixels withoutIdleAlpha() {
    if (!hasAlpha()) {
      return this;
    }
    int length = length();
    for (int at = 3; at < length; at += 4) {
      if (bytes[at] != (byte) 255) {
        return this;
      }
    }
    for (int from = 0, to = 0; from < length; from += 4, to += 3) {
      bytes[to] = bytes[from];
      bytes[to + 1] = bytes[from + 1];
      bytes[to + 2] = bytes[from + 2];
    }
    return new Pixels(width, height, 3, bytes);
  }

  /** A view of the same bytes, for an encoder. */
  BufferedImage asImage() {
    ColorModel model =
        new ComponentColorModel(
            ColorSpace.getInstance(ColorSpace.CS_sRGB),
            hasAlpha(),
            false,
            hasAlpha() ? Transparency.TRANSLUCENT : Transparency.OPAQUE,
            DataBuffer.TYPE_BYTE);
    return new BufferedImage(model, raster(bytes, width, height, channels), false, null);
  }

  /** A view of interleaved samples. */
  static WritableRaster raster(byte[] samples, int width, int height, int channels) {
    return Raster.createInterleavedRaster(
        new DataBufferByte(samples, samples.length),
        width,
        height,
        width * channels,
        channels,
        IntStream.range(0, channels).toArray(),
        null);
  }
}
