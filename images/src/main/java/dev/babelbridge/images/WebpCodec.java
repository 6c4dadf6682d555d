package dev.babelbridge.images;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * Reads and writes WebP through libwebp's {@code dwebp} and {@code cwebp}, by pipe. As processes,
 * they cannot bring the JVM down, and their memory is not the heap's.
 */
final class WebpCodec {
  /** Above this many pixels, a quicker method is worth its slightly larger files. */
  private static final long LARGE = 4_000_000;

  private static final int FIRST_CHUNK = 12;

  private final WebpPrograms programs;

  WebpCodec(WebpPrograms programs) {
    this.programs = programs;
  }

  String origin() {
    return programs.origin();
  }

  Optional<String> whyUnavailable() {
    return programs.whyUnavailable();
  }

  Pixels decode(byte[] file, int width, int height) throws IOException, InterruptedException {
    ByteBuffer riff = ByteBuffer.wrap(file).order(ByteOrder.LITTLE_ENDIAN);
    if (Integer.toUnsignedLong(riff.getInt(4)) + 8 > file.length) {
      throw ImageIoCalls.truncated();
    }
    Pixels decoded = new Pixels(width, height, 4);
    try {
      PipedProcess.run(
          List.of(programs.command("dwebp"), "-quiet", "-pam", "-o", "-", "--", "-"),
          out -> out.write(file),
          in -> readPam(in, decoded));
    } catch (PipedProcess.Failure e) {
      throw ImageIoCalls.corrupt("libwebp cannot decode it (" + e.getMessage() + ")");
    }
    Pixels pixels = decoded.withoutIdleAlpha();
    ColorProfile.read(profile(file), 3).ifPresent(profile -> profile.convert(pixels));
    return pixels;
  }

  byte[] encode(Pixels pixels, int quality) throws IOException, InterruptedException {
    String method = (long) pixels.width * pixels.height > LARGE ? "2" : "4";
    String command = programs.command("cwebp");
    return PipedProcess.run(
        List.of(command, "-quiet", "-q", "" + quality, "-m", method, "-o", "-", "--", "-"),
        out -> {
          if (command.endsWith(".exe")) {
            // From a pipe, the Windows build reads only what Windows itself can decode.
            out.write(PngCodec.encode(pixels));
          } else {
            out.write(pamHeader(pixels));
            out.write(pixels.bytes, 0, pixels.length());
          }
        },
        InputStream::readAllBytes);
  }

  private static byte[] pamHeader(Pixels pixels) {
    String type = pixels.hasAlpha() ? "4\nTUPLTYPE RGB_ALPHA" : "3\nTUPLTYPE RGB";
    String size = "WIDTH " + pixels.width + "\nHEIGHT " + pixels.height;
    return ("P7\n" + size + "\nDEPTH " + type + "\nMAXVAL 255\nENDHDR\n").getBytes(ISO_8859_1);
  }

  /** A program that fails writes nothing, and its exit code tells. */
  private static Pixels readPam(InputStream in, Pixels into) throws IOException {
    StringBuilder header = new StringBuilder();
    for (int next = in.read(); next >= 0; next = in.read()) {
      if (header.append((char) next).indexOf("ENDHDR\n") >= 0) {
        in.readNBytes(into.bytes, 0, into.length());
        break;
      }
    }
    return into;
  }

  private static byte[] profile(byte[] file) {
    ByteBuffer riff = ByteBuffer.wrap(file).order(ByteOrder.LITTLE_ENDIAN);
    for (int at = FIRST_CHUNK; at <= riff.limit() - 8; ) {
      int length = riff.getInt(at + 4);
      if (length < 0 || length > riff.limit() - at - 8) {
        break;
      }
      if (new String(file, at, 4, ISO_8859_1).equals("ICCP")) {
        return Arrays.copyOfRange(file, at + 8, at + 8 + length);
      }
      at += 8 + length + length % 2;
    }
    return new byte[0];
  }
}
