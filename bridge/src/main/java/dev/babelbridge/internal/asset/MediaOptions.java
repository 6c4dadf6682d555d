package dev.babelbridge.internal.asset;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The plugin's options, checked, with absolute paths. docs/plugin.md gives their meaning.
 *
 * @param extensions without a dot; a {@code ?} makes the letter before it optional
 * @param inlineUpTo bytes; negative when nothing is inlined
 */
record MediaOptions(
    Path baseDir,
    Prefix prefix,
    @Nullable Path outputRoot,
    List<String> extensions,
    @Nullable Hash hash,
    long inlineUpTo,
    Map<String, Path> alias,
    List<String> extras) {
  static final List<String> IMAGES =
      words(
          "jpeg apng jpg png gif svg bmp cur ico psd dds webp avif heic heif jxl tif tiff icns jp2"
              + " j2c ktx tga pnm pbm pgm ppm pam pfm");
  static final List<String> VIDEOS = words("mp4 webm ogv");
  static final List<String> EXTRAS = words("mime size duration");

  /** How a file's name shows its content. The algorithm goes by Java's name. */
  record Hash(String algorithm, int length, String delimiter) {
    String cut(String hex) {
      return hex.substring(0, Math.min(length, hex.length()));
    }
  }

  static List<String> words(String text) {
    return List.of(text.split(" ", -1));
  }
}
