package dev.babelbridge.images;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.babelbridge.internal.format.header.FileBytes;
import dev.babelbridge.internal.format.image.StillImage;
import dev.babelbridge.media.MediaProbe;
import dev.babelbridge.spi.ImageResizer.Copy;
import dev.babelbridge.spi.ImageResizer.Original;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.function.IntBinaryOperator;
import java.util.zip.CRC32;
import javax.imageio.ImageIO;

/** The images that the tests start from, and short ways to resize and look at one. */
final class Samples {
  static final Path CHECKOUT = Path.of(System.getProperty("checkout")).normalize();
  static final Path FOLDER = CHECKOUT.resolve("test-fixtures/media/resize");
  static final ImageIoResizer RESIZER = new ImageIoResizer();

  private Samples() {}

  static byte[] bytes(String name) throws IOException {
    return Files.readAllBytes(FOLDER.resolve("originals").resolve(name));
  }

  static Original describe(byte[] file) {
    StillImage still = StillImage.read(FileBytes.of(file)).orElseThrow();
    return new Original(
        MediaProbe.probe(file).type(),
        still.stored().width(),
        still.stored().height(),
        still.orientation());
  }

  static byte[] resize(byte[] file, Copy copy) throws IOException, InterruptedException {
    return RESIZER.resize(file, describe(file), List.of(copy)).get(0);
  }

  /** The pixels of a copy that loses nothing to compression. */
  static BufferedImage pixels(byte[] file, int width, int height)
      throws IOException, InterruptedException {
    return ImageIO.read(new ByteArrayInputStream(resize(file, new Copy("png", width, height, 80))));
  }

  /** A PNG whose colour at each x and y is given as ARGB. */
  static byte[] png(int width, int height, IntBinaryOperator colour) throws IOException {
    BufferedImage image = new BufferedImage(width, height, BufferedImage.TYPE_INT_ARGB);
    for (int y = 0; y < height; y++) {
      for (int x = 0; x < width; x++) {
        image.setRGB(x, y, colour.applyAsInt(x, y));
      }
    }
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    ImageIO.write(image, "png", file);
    return file.toByteArray();
  }

  /** A PNG with more chunks after its header, given as in {@code gAMA=000186a0 sRGB=00}. */
  static byte[] withChunks(byte[] png, String chunks) {
    int afterHeader = 33;
    ByteBuffer file = ByteBuffer.allocate(png.length + 3 * chunks.length());
    file.put(png, 0, afterHeader);
    for (String chunk : chunks.split(" ", -1)) {
      byte[] data = HexFormat.of().parseHex(chunk.substring(5));
      file.putInt(data.length).put(chunk.substring(0, 4).getBytes(US_ASCII)).put(data);
      CRC32 checksum = new CRC32();
      checksum.update(file.array(), file.position() - data.length - 4, data.length + 4);
      file.putInt((int) checksum.getValue());
    }
    file.put(png, afterHeader, png.length - afterHeader);
    return Arrays.copyOf(file.array(), file.position());
  }

  /** The mean difference in 255 over all channels, with each colour weighted by its alpha. */
  static double difference(BufferedImage one, BufferedImage other) {
    double sum = 0;
    for (int y = 0; y < one.getHeight(); y++) {
      for (int x = 0; x < one.getWidth(); x++) {
        int a = one.getRGB(x, y);
        int b = other.getRGB(x, y);
        sum += Math.abs((a >>> 24) - (b >>> 24));
        for (int shift = 0; shift < 24; shift += 8) {
          sum +=
              Math.abs((a >> shift & 255) * (a >>> 24) - (b >> shift & 255) * (b >>> 24)) / 255.0;
        }
      }
    }
    return sum / (3.0 * one.getWidth() * one.getHeight());
  }
}
