package dev.babelbridge.images;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.awt.image.BufferedImage;
import java.awt.image.DataBufferByte;
import java.awt.image.IndexColorModel;
import java.awt.image.Raster;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.zip.CRC32;
import java.util.zip.InflaterInputStream;

/** Reads PNG of every colour type and depth, and writes it with 8 bits a channel. */
final class PngCodec {
  private static final int SIGNATURE = 8;
  private static final int PALETTE_TYPE = 3;
  private static final int COLOUR_BIT = 2;
  private static final int LONGEST_PROFILE = 16 << 20;
  private static final Set<String> FOR_PIXELS = Set.of("IHDR", "PLTE", "IDAT");
  private static final Set<String> FOR_COLOURS =
      Set.of("tRNS", "iCCP", "cICP", "sRGB", "gAMA", "cHRM");
  private static final byte[] END = "\0\0\0\0IEND\256B`\202".getBytes(ISO_8859_1);

  private final ByteArrayOutputStream bare;
  private final Map<String, byte[]> chunks = new HashMap<>();
  private final int depth;
  private final int colourType;

  /** Keeps all but the pixels from the JDK's reader, which mistakes some transparent colours. */
  private PngCodec(byte[] file) throws IOException {
    depth = file[24];
    colourType = file[25];
    bare = new ByteArrayOutputStream(file.length);
    bare.write(file, 0, SIGNATURE);
    String type = "";
    // Browsers need nothing after the last IDAT chunk, not even IEND.
    for (int at = SIGNATURE; !type.equals("IDAT") || typeAt(file, at).equals("IDAT"); ) {
      int length = file.length - at < 12 ? -1 : ByteBuffer.wrap(file).getInt(at);
      if (length < 0 || length > file.length - at - 12) {
        throw ImageIoCalls.truncated();
      }
      type = typeAt(file, at);
      if (FOR_PIXELS.contains(type) || (type.equals("tRNS") && colourType == PALETTE_TYPE)) {
        requireChecksum(file, at, length, type);
        bare.write(file, at, length + 12);
      } else if (FOR_COLOURS.contains(type)) {
        chunks.putIfAbsent(type, Arrays.copyOfRange(file, at + 8, at + 8 + length));
      }
      at += length + 12;
    }
    bare.writeBytes(END);
  }

  private static String typeAt(byte[] file, int chunk) {
    return file.length - chunk < 8 ? "" : new String(file, chunk + 4, 4, ISO_8859_1);
  }

  static Pixels decode(byte[] file, int step) throws IOException {
    PngCodec png = new PngCodec(file);
    BufferedImage image =
        ImageIoCalls.read(
            "png", png.bare.toByteArray(), step, (reader, settings) -> reader.read(0, settings));
    // The first of these that the file has counts: cICP, iCCP, sRGB, and gAMA with cHRM.
    Optional<RgbSpace> coded = RgbSpace.ofCodePoints(png.chunk("cICP"));
    byte[] profile = coded.isPresent() ? new byte[0] : png.profile();
    RgbSpace space =
        coded.orElseGet(
            () ->
                profile.length > 0 || png.chunks.containsKey("sRGB")
                    ? RgbSpace.SRGB
                    : RgbSpace.ofGamma(png.chunk("gAMA"), png.chunk("cHRM")));
    Pixels pixels = png.pixels(image, space).withoutIdleAlpha();
    space.convertPrimaries(pixels);
    ColorProfile.read(profile, (png.colourType & COLOUR_BIT) == 0 ? 1 : 3)
        .ifPresent(colours -> colours.convert(pixels));
    return pixels;
  }

  /** Empty if there is none. */
  private byte[] chunk(String type) {
    return chunks.getOrDefault(type, new byte[0]);
  }

  static byte[] encode(Pixels pixels) throws IOException {
    // This is zlib's level 6. Higher ones take several times as long, for a percent or two.
    return ImageIoCalls.write(
        "png", pixels.asImage(), settings -> settings.setCompressionQuality(0.3f));
  }

  private static void requireChecksum(byte[] file, int at, int length, String type)
      throws IOException {
    CRC32 checksum = new CRC32();
    checksum.update(file, at + 4, length + 4);
    if ((int) checksum.getValue() != ByteBuffer.wrap(file).getInt(at + 8 + length)) {
      throw ImageIoCalls.corrupt("the checksum of its " + type + " chunk is wrong");
    }
  }

  /** From the raw samples, since Java would take grey ones for linear light. */
  private Pixels pixels(BufferedImage image, RgbSpace space) {
    Raster raster = image.getRaster();
    int bands = raster.getNumBands();
    int[] key = transparentColour(bands);
    boolean alpha = key.length > 0 || image.getColorModel().hasAlpha();
    int channels = alpha ? 4 : 3;
    // Where a row stays as long as it is, it is rewritten in place.
    Pixels pixels =
        bands == channels && raster.getDataBuffer() instanceof DataBufferByte bytes
            ? new Pixels(image.getWidth(), image.getHeight(), channels, bytes.getData())
            : new Pixels(image.getWidth(), image.getHeight(), channels);
    IndexColorModel palette =
        colourType == PALETTE_TYPE ? (IndexColorModel) image.getColorModel() : null;
    int[] row = new int[pixels.width * bands];
    byte[] levels = space.levels(palette == null ? depth : 8);
    byte[] opacities = RgbSpace.SRGB.levels(depth);
    int green = bands >= 3 ? 1 : 0;
    byte[] out = pixels.bytes;
    for (int y = 0, to = 0; y < pixels.height; y++) {
      raster.getPixels(0, y, pixels.width, 1, row);
      for (int at = 0; at < row.length; at += bands, to += pixels.channels) {
        int argb = palette == null ? -1 : palette.getRGB(row[at]);
        out[to] = levels[palette == null ? row[at] : argb >> 16 & 255];
        out[to + 1] = levels[palette == null ? row[at + green] : argb >> 8 & 255];
        out[to + 2] = levels[palette == null ? row[at + 2 * green] : argb & 255];
        if (key.length > 0) {
          out[to + 3] = (byte) (Arrays.equals(row, at, at + bands, key, 0, bands) ? 0 : 255);
        } else if (alpha) {
          out[to + 3] = palette == null ? opacities[row[at + bands - 1]] : (byte) (argb >> 24);
        }
      }
    }
    return pixels;
  }

  /** The samples of the one colour that stands for transparency, or none. */
  private int[] transparentColour(int bands) {
    byte[] chunk = chunks.get("tRNS");
    if (chunk == null || chunk.length != 2 * bands || bands % 2 == 0) {
      return new int[0];
    }
    int[] key = new int[bands];
    Arrays.setAll(key, band -> ByteBuffer.wrap(chunk).getChar(2 * band));
    return key;
  }

  /** The profile follows its name, the zero that ends the name, and a byte for the method. */
  private byte[] profile() {
    byte[] chunk = chunk("iCCP");
    int start = new String(chunk, 0, Math.min(chunk.length, 80), ISO_8859_1).indexOf(0) + 2;
    if (start < 2 || start >= chunk.length) {
      return new byte[0];
    }
    try (InputStream in =
        new InflaterInputStream(new ByteArrayInputStream(chunk, start, chunk.length - start))) {
      return in.readNBytes(LONGEST_PROFILE);
    } catch (IOException damaged) {
      return new byte[0];
    }
  }
}
