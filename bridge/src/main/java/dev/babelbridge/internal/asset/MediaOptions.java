package dev.babelbridge.internal.asset;

import dev.babelbridge.internal.files.Digest;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * The plugin's options, checked, with absolute paths. docs/plugin.md gives their meaning.
 *
 * @param extensions without a dot; a {@code ?} makes the letter before it optional
 * @param inlineUpTo bytes; negative when nothing is inlined
 * @param defaultExport one of {@link #DEFAULT_EXPORTS}
 */
record MediaOptions(
    Path baseDir,
    PathnamePrefix prefix,
    @Nullable Path outputRoot,
    List<String> extensions,
    @Nullable Hash hash,
    long inlineUpTo,
    List<Alias> aliases,
    List<String> extras,
    boolean newUrl,
    String defaultExport,
    ImageOptions images) {
  static final List<String> IMAGES =
      words(
          "jpeg apng jpg png gif svg bmp cur ico psd dds webp avif heic heif jxl tif tiff icns jp2"
              + " j2c ktx tga pnm pbm pgm ppm pam pfm");
  static final List<String> VIDEOS = words("mp4 webm ogv");
  static final List<String> EXTRAS = words("mime size duration");
  static final List<String> DEFAULT_EXPORTS = words("object url both");

  /** Whether a name ends as media does by default, whatever the options say. */
  static boolean isUsualName(String name) {
    String extension = name.substring(name.lastIndexOf('.') + 1).toLowerCase(Locale.ROOT);
    return IMAGES.contains(extension) || VIDEOS.contains(extension);
  }

  /** How a file's name shows its content. The algorithm goes by Java's name. */
  record Hash(String algorithm, int length, String delimiter) {
    String cut(String hex) {
      return hex.substring(0, Math.min(length, hex.length()));
    }
  }

  /** What identifies a file's content: the name's hash will do, if any JVM can check it. */
  String digestAlgorithm() {
    return hash != null && Digest.isInJdk(hash.algorithm()) ? hash.algorithm() : Digest.DEFAULT;
  }

  static List<String> words(String text) {
    return List.of(text.split(" ", -1));
  }
}
