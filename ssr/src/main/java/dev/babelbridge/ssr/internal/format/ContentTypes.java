package dev.babelbridge.ssr.internal.format;

import static java.util.Map.entry;

import java.net.URLConnection;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;

/** The {@code Content-Type} of a public file. */
public final class ContentTypes {
  /** What the JDK's own table lacks in some version, or gives without a charset. */
  private static final Map<String, String> BY_EXTENSION =
      Map.ofEntries(
          entry("js", "text/javascript; charset=utf-8"),
          entry("mjs", "text/javascript; charset=utf-8"),
          entry("css", "text/css; charset=utf-8"),
          entry("html", "text/html; charset=utf-8"),
          entry("txt", "text/plain; charset=utf-8"),
          entry("vtt", "text/vtt; charset=utf-8"),
          entry("json", "application/json"),
          entry("map", "application/json"),
          entry("webmanifest", "application/manifest+json"),
          entry("wasm", "application/wasm"),
          entry("woff", "font/woff"),
          entry("woff2", "font/woff2"),
          entry("ttf", "font/ttf"),
          entry("otf", "font/otf"),
          entry("eot", "application/vnd.ms-fontobject"),
          entry("svg", "image/svg+xml"),
          entry("apng", "image/apng"),
          entry("avif", "image/avif"),
          entry("webp", "image/webp"),
          entry("jxl", "image/jxl"),
          entry("heic", "image/heic"),
          entry("heif", "image/heif"),
          entry("bmp", "image/bmp"),
          entry("ico", "image/x-icon"),
          entry("cur", "image/x-icon"),
          entry("mp4", "video/mp4"),
          entry("m4v", "video/mp4"),
          entry("mov", "video/quicktime"),
          entry("webm", "video/webm"),
          entry("ogv", "video/ogg"),
          entry("mp3", "audio/mpeg"),
          entry("m4a", "audio/mp4"),
          entry("ogg", "audio/ogg"),
          entry("opus", "audio/ogg"));

  private ContentTypes() {}

  public static String of(String path) {
    String extension = path.substring(path.lastIndexOf('.') + 1).toLowerCase(Locale.ROOT);
    String known = BY_EXTENSION.get(extension);
    return known != null
        ? known
        : Objects.requireNonNullElse(
            URLConnection.guessContentTypeFromName("file." + extension),
            "application/octet-stream");
  }
}
