package dev.babelbridge.ssr.internal.bundler;

import java.nio.file.Path;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** What a file is to the bundler, by its extension in any letter case. */
enum FileKind {
  SCRIPT("js|jsx|mjs|cjs|ts|tsx|mts|cts"),
  JSON("json"),
  CSS_MODULE("module\\.css"),
  CSS("css"),
  /** The media plugin's default extensions. */
  MEDIA(
      "jpe?g|a?png|gif|svg|bmp|cur|ico|psd|dds|webp|avif|hei[cf]|jxl|tiff?|icns|jp2|j2c|ktx|tga"
          + "|p[nbgpaf]m|mp4|webm|ogv"),
  /** Imported as a URL. */
  ASSET("woff2?|[ot]tf|eot|mp3|wav|og[ag]|flac|aac|opus|m4[av]|mov|vtt|pdf|txt|webmanifest|wasm"),
  PREPROCESSED_CSS("s[ac]ss|less|styl"),
  OTHER("");

  private final String ending;
  private final Pattern pattern;

  FileKind(String extensions) {
    ending = "\\.(?i:" + extensions + ")$";
    pattern = Pattern.compile(ending);
  }

  static FileKind of(String path) {
    return Stream.of(values()).filter(k -> k.pattern.matcher(path).find()).findAny().orElse(OTHER);
  }

  /** A regular expression, for Java and for Go, that finds the end of such a path. */
  String ending() {
    return ending;
  }

  /** With its dot and in lower case, or empty. */
  static String extension(Path file) {
    String name = String.valueOf(file.getFileName());
    int dot = name.lastIndexOf('.');
    return dot < 0 ? "" : name.substring(dot).toLowerCase(Locale.ROOT);
  }

  /** A file's name up to its first dot, in characters that need no escape in a URL or in CSS. */
  static String plainName(Path file) {
    String name = String.valueOf(file.getFileName()).split("\\.", -1)[0];
    return name.substring(0, Math.min(name.length(), 60)).replaceAll("[^\\w-]", "_");
  }
}
