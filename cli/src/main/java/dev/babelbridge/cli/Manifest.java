package dev.babelbridge.cli;

import dev.babelbridge.MediaAsset;
import dev.babelbridge.internal.json.Json;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * {@code --manifest}: the properties of each media file, by its path from the working directory.
 */
final class Manifest {
  private final Shell shell;
  private final @Nullable Path file;
  private final Map<Source, List<MediaAsset>> used = new HashMap<>();

  /** Without a file, it does nothing. */
  Manifest(Shell shell, @Nullable Path file) {
    this.shell = shell;
    this.file = file;
  }

  boolean wanted() {
    return file != null;
  }

  void put(Source source, List<MediaAsset> media) {
    if (file != null) {
      used.put(source, media);
    }
  }

  void write(List<Source> sources) throws IOException {
    if (file == null) {
      return;
    }
    Map<String, Object> entries = new TreeMap<>();
    for (Source source : sources) {
      if (source.compilable() && OutputFiles.same(file, source.file())) {
        throw new IOException("--manifest would replace the input " + shell.show(file));
      }
      for (MediaAsset asset : used.getOrDefault(source, List.of())) {
        entries.putIfAbsent(Shell.way(shell.cwd(), asset.source()), asset.properties());
      }
    }
    OutputFiles.write(file, Json.pretty(entries) + "\n");
  }
}
