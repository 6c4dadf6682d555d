package dev.babelbridge.internal.asset;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.babelbridge.internal.files.Reads;
import dev.babelbridge.internal.files.Stamp;
import dev.babelbridge.internal.format.SvgText;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Base64;
import java.util.Locale;

/** A file's content as it is written into code. */
final class InlineContent {
  private static final long MAX_BYTES = 32L << 20;
  private static final String IMPORT_THE_URL = "Import its URL instead";

  private InlineContent() {}

  /** The bytes of a measured file; {@code remedy} is what to do if it is too large. */
  static byte[] bytes(Reads reads, Assets.Measured measured, String remedy) throws IOException {
    limit(measured.file(), measured.info().size(), remedy);
    return measured.read(reads);
  }

  static String dataUri(String mime, byte[] bytes) {
    return "data:" + mime + ";base64," + Base64.getEncoder().encodeToString(bytes);
  }

  static String dataUri(Reads reads, Assets.Measured measured) throws IOException {
    return dataUri(measured.info().mime(), bytes(reads, measured, IMPORT_THE_URL));
  }

  /** The file is not probed, so a sprite sheet or a fragment of SVG will do. */
  static String text(Reads reads, Path file) throws IOException {
    byte[] bytes = unprobed(reads, file);
    return isNamedSvg(file) ? SvgText.decode(bytes) : new String(bytes, UTF_8);
  }

  /** Without padding, so that the number of bytes follows from the length. */
  static String base64(Reads reads, Path file) throws IOException {
    return Base64.getEncoder().withoutPadding().encodeToString(unprobed(reads, file));
  }

  static boolean isNamedSvg(Path file) {
    return file.toString().toLowerCase(Locale.ROOT).endsWith(".svg");
  }

  private static byte[] unprobed(Reads reads, Path file) throws IOException {
    // The size is not recorded, since a file's date would then be a fact as well.
    Stamp stamp = Stamp.find(file);
    limit(file, stamp == null ? 0 : stamp.size(), IMPORT_THE_URL);
    return reads.read(file);
  }

  private static void limit(Path file, long size, String remedy) {
    if (size > MAX_BYTES) {
      throw new ImportException(
          "%s is over the limit of %d MiB for what is written into code. %s"
              .formatted(file, MAX_BYTES >> 20, remedy));
    }
  }
}
