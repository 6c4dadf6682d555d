package dev.babelbridge.ssr.internal.bundler;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;

/**
 * A bundle that is not yet on disk.
 *
 * @param files by their paths in a bundle's folder, with the manifest last
 */
public record LinkedApp(
    Map<String, OutputFile> files,
    int sources,
    int compiled,
    List<String> warnings,
    Set<Path> dependencies) {
  static final String MANIFEST = "manifest.json";
  static final String PUBLIC = "public";
  static final String SERVER = "server/index.mjs";

  /** The files of a bundle, with the manifest that lists them. */
  static Map<String, OutputFile> layOut(
      Map<String, byte[]> server,
      SortedMap<String, OutputFile> publicFiles,
      String baseUrl,
      List<String> scripts,
      List<String> styles) {
    ObjectNode manifest =
        JsonNodeFactory.instance.objectNode().put("version", 1).put("server", SERVER);
    manifest.put("baseUrl", baseUrl);
    scripts.forEach(manifest.putArray("scripts")::add);
    styles.forEach(manifest.putArray("styles")::add);
    ObjectNode listed = manifest.putObject(PUBLIC);
    Map<String, OutputFile> files = new LinkedHashMap<>();
    publicFiles.forEach(
        (path, file) -> {
          files.put(PUBLIC + path, file);
          listed
              .putObject(path)
              .put("size", file.size())
              .put("digest", file.digest())
              .put("immutable", file.immutable());
        });
    server.forEach((name, bytes) -> files.put("server/" + name, OutputFile.of(bytes)));
    String json = manifest.toPrettyString().replace("\r\n", "\n") + "\n";
    files.put(MANIFEST, OutputFile.of(json.getBytes(StandardCharsets.UTF_8)));
    return files;
  }
}
