package dev.babelbridge.internal.asset;

import dev.babelbridge.internal.files.Digest;
import dev.babelbridge.internal.files.Reads;
import dev.babelbridge.internal.files.Workspace;
import dev.babelbridge.internal.json.Fields;
import dev.babelbridge.media.MediaException;
import dev.babelbridge.media.MediaProbe;
import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What the media plugin makes of a file when it only hashes the name, worked out with no engine.
 *
 * @param name the file's hashed name
 * @param exports all that can be imported by name; null where there is no value
 */
public record PlainMedia(String name, Digest digest, Map<String, @Nullable Object> exports) {
  /** The plugin's default extensions, in lower case and without a dot. */
  public static final List<String> EXTENSIONS =
      Stream.concat(MediaOptions.IMAGES.stream(), MediaOptions.VIDEOS.stream()).toList();

  /**
   * Measures and names a file.
   *
   * @param prefix the URL of the folder in which it is served
   * @throws IOException whose message is the cause, if the file cannot be read or is no media
   */
  public static PlainMedia of(Workspace workspace, Path file, String prefix, int hashLength)
      throws IOException {
    Map<String, @Nullable Object> given = new LinkedHashMap<>();
    given.put("baseDir", String.valueOf(file.getParent()));
    given.put("pathnamePrefix", prefix);
    given.put("hash", Map.of("length", hashLength));
    MediaOptions options = new OptionReader(workspace.cwd()).read(new Fields(given));
    Reads reads = new Reads(workspace);
    try {
      Digest digest = reads.digest(file, options.digestAlgorithm());
      Assets.Measured measured = new Assets.Measured(file, digest, MediaProbe.probe(file));
      Asset asset = Asset.of(reads, measured, options, /* mayInline= */ false);
      String served = asset.servedPath();
      return new PlainMedia(
          served.substring(served.lastIndexOf('/') + 1), digest, asset.properties());
    } catch (MediaException e) {
      throw new IOException(e.reason(), e);
    } catch (ImportException e) {
      throw new IOException(e.getMessage(), e);
    }
  }

  /** The properties of the default export. */
  public Map<String, @Nullable Object> object() {
    Map<String, @Nullable Object> object = new LinkedHashMap<>(exports);
    object.keySet().removeAll(MediaOptions.EXTRAS);
    object.values().removeIf(value -> value == null);
    return object;
  }
}
