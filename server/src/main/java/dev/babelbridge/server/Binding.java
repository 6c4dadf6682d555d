package dev.babelbridge.server;

import dev.babelbridge.MediaAsset;
import dev.babelbridge.internal.files.Digest;
import dev.babelbridge.internal.json.Fields;
import dev.babelbridge.internal.json.Json;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a transform promised to be at a URL.
 *
 * @param output the copy below {@code outputRoot}, if there is one
 * @param digest of the bytes that the transform measured
 * @param hashed whether the URL stands for those bytes, and not for the file as it changes
 */
record Binding(Path source, @Nullable Path output, Digest digest, String mime, boolean hashed) {
  static Binding of(MediaAsset asset) {
    String digest = asset.digest();
    int colon = digest.indexOf(':');
    return new Binding(
        asset.source(),
        asset.output().orElse(null),
        new Digest(digest.substring(0, colon), digest.substring(colon + 1), asset.size()),
        asset.mime(),
        asset.hash().isPresent());
  }

  static Binding parse(String text) {
    Fields json = Fields.parse(text);
    return new Binding(
        Path.of(json.string("source")),
        json.optionalString("output").map(Path::of).orElse(null),
        new Digest(json.string("algorithm"), json.string("hex"), json.number("size").longValue()),
        json.string("mime"),
        json.flag("hashed"));
  }

  byte[] json() {
    Map<String, @Nullable Object> json = new LinkedHashMap<>();
    json.put("source", source);
    json.put("output", output);
    json.put("algorithm", digest.algorithm());
    json.put("hex", digest.hex());
    json.put("size", digest.size());
    json.put("mime", mime);
    json.put("hashed", hashed);
    return Json.bytes(json);
  }
}
