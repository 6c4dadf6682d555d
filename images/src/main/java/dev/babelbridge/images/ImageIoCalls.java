package dev.babelbridge.images;

import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.util.Iterator;
import java.util.function.Consumer;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageReadParam;
import javax.imageio.ImageReader;
import javax.imageio.ImageWriteParam;
import javax.imageio.ImageWriter;
import javax.imageio.stream.ImageInputStream;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageInputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;

/** Runs the JDK's own readers and writers in memory, whatever plugins the application has. */
final class ImageIoCalls {
  private ImageIoCalls() {}

  interface Reading<T> {
    T read(ImageReader reader, ImageReadParam settings) throws IOException;
  }

  static IOException truncated() {
    return new IOException("the file is truncated: it ends before its last pixels");
  }

  static IOException corrupt(String fault) {
    return new IOException("the file is corrupt: " + fault);
  }

  /** Reads the middle pixel of each square of {@code step} by {@code step}. */
  static <T> T read(String format, byte[] file, int step, Reading<T> reading) throws IOException {
    ImageReader reader = ofTheJdk(ImageIO.getImageReadersByFormatName(format));
    try (ImageInputStream in = new MemoryCacheImageInputStream(new ByteArrayInputStream(file))) {
      reader.setInput(in, true, true);
      ImageReadParam settings = reader.getDefaultReadParam();
      settings.setSourceSubsampling(step, step, step / 2, step / 2);
      return reading.read(reader, settings);
    } catch (IOException | RuntimeException e) {
      Throwable cause = e;
      while (cause.getCause() != null) {
        cause = cause.getCause();
      }
      if (cause instanceof OutOfMemoryError shortage) {
        throw shortage;
      }
      throw cause instanceof EOFException
          ? truncated()
          : corrupt(cause.getMessage() == null ? cause.toString() : cause.getMessage());
    } finally {
      reader.dispose();
    }
  }

  static byte[] write(String format, BufferedImage image, Consumer<ImageWriteParam> adjust)
      throws IOException {
    ImageWriter writer = ofTheJdk(ImageIO.getImageWritersByFormatName(format));
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    try (ImageOutputStream out = new MemoryCacheImageOutputStream(file)) {
      ImageWriteParam settings = writer.getDefaultWriteParam();
      settings.setCompressionMode(ImageWriteParam.MODE_EXPLICIT);
      adjust.accept(settings);
      writer.setOutput(out);
      writer.write(null, new IIOImage(image, null, null), settings);
    } finally {
      writer.dispose();
    }
    return file.toByteArray();
  }

  private static <T> T ofTheJdk(Iterator<T> candidates) {
    while (true) {
      T candidate = candidates.next();
      if (candidate.getClass().getModule().equals(ImageIO.class.getModule())) {
        return candidate;
      }
    }
  }
}
