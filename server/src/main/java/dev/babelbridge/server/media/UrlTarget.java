package dev.babelbridge.server.media;

import dev.babelbridge.JsonText;
import dev.babelbridge.MediaAsset;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * What a transform promised to be at a URL.
 *
 * @param output the copy below {@code outputRoot}, if there is one
 * @param digest of the bytes that the transform measured
 * @param hashed whether the URL stands for those bytes, and not for the file as it changes
 * @param resized whether the source is a resized copy, which lies in the cache and not the project
 */
record UrlTarget(
    Path source,
    @Nullable Path output,
    ContentDigest digest,
    String mime,
    boolean hashed,
    boolean resized) {
  /** Of the stored form. Version 1 lacks the fields "version" and "resized". */
  private static final int VERSION = 2;

  static UrlTarget of(MediaAsset asset) {
    String digest = asset.digest();
    int colon = digest.indexOf(':');
    return new UrlTarget(
        asset.source(),
        asset.output().orElse(null),
        new ContentDigest(digest.substring(0, colon), digest.substring(colon + 1), asset.size()),
        asset.mime(),
        asset.hash().isPresent(),
        asset.isResized());
  }

  /** Throws an {@link IllegalArgumentException} for what is broken, or of a later version. */
  static UrlTarget parse(String text) {
    Map<String, @Nullable Object> json = JsonText.parseObject(text);
    Object version = json.getOrDefault("version", 1);
    if (!(version instanceof Integer number) || number < 1 || number > VERSION) {
      throw new IllegalArgumentException("Unknown version " + version);
    }
    return new UrlTarget(
        Path.of(field(json, "source", String.class)),
        json.get("output") == null ? null : Path.of(field(json, "output", String.class)),
        new ContentDigest(
            field(json, "algorithm", String.class),
            field(json, "hex", String.class),
            field(json, "size", Number.class).longValue()),
        field(json, "mime", String.class),
        field(json, "hashed", Boolean.class),
        Boolean.TRUE.equals(json.get("resized")));
  }

  private static <T> T field(Map<String, @Nullable Object> json, String name, Class<T> type) {
    Object value = json.get(name);
    if (!type.isInstance(value)) {
      throw new IllegalArgumentException(name + " is not a " + type.getSimpleName());
    }
    return type.cast(value);
  }

  UrlTarget withPaths(UnaryOperator<Path> convert) {
    return new UrlTarget(
        convert.apply(source),
        output == null ? null : convert.apply(output),
        digest,
        mime,
        hashed,
        resized);
  }

  byte[] json() {
    Map<String, @Nullable Object> json = new LinkedHashMap<>();
    json.put("version", VERSION);
    json.put("source", source);
    json.put("output", output);
    json.put("algorithm", digest.algorithm());
    json.put("hex", digest.hex());
    json.put("size", digest.size());
    json.put("mime", mime);
    json.put("hashed", hashed);
    if (resized) {
      json.put("resized", true);
    }
    return JsonText.bytes(json);
  }
}
