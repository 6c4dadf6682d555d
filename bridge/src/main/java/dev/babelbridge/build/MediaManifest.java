package dev.babelbridge.build;

import dev.babelbridge.MediaAsset;
import dev.babelbridge.internal.json.Json;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * The properties of each media file, by its path from the working directory. Every top-level key is
 * such a path, since templates loop over them, so the file has no version mark.
 */
final class MediaManifest {
  private final Path cwd;
  private final Path file;
  private final Map<InputFile, List<MediaAsset>> used = new HashMap<>();

  MediaManifest(Path cwd, Path file) {
    this.cwd = cwd;
    this.file = file;
  }

  void put(InputFile source, List<MediaAsset> media) {
    used.put(source, media);
  }

  void write(List<InputFile> sources, WrittenFiles written) {
    Map<String, Object> entries = new TreeMap<>();
    for (InputFile source : sources) {
      if (source.compilable() && OutputFiles.same(file, source.file())) {
        String message = "the manifest would replace the input " + file;
        throw BuildException.of(BuildException.Kind.MANIFEST_IS_INPUT, message, file);
      }
      for (MediaAsset asset : used.getOrDefault(source, List.of())) {
        entries.putIfAbsent(PathNames.relative(cwd, asset.source()), asset.properties());
      }
    }
    written.write(file, Json.pretty(entries) + "\n");
  }
}
