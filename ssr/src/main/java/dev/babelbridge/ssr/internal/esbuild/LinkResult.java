package dev.babelbridge.ssr.internal.esbuild;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * What one run made. A run with errors has no files, and an empty graph.
 *
 * @param files by name, without a folder
 */
public record LinkResult(
    List<Message> errors, List<Message> warnings, Map<String, byte[]> files, ImportGraph graph) {
  private static final ObjectMapper JSON = new ObjectMapper();

  static LinkResult of(JsonNode result) {
    try {
      Map<String, byte[]> files = new LinkedHashMap<>();
      for (JsonNode file : result.path("outputFiles")) {
        Path path = Path.of(file.path("path").asText());
        files.put(String.valueOf(path.getFileName()), file.path("contents").binaryValue());
      }
      // Older releases send a string, and newer ones bytes.
      JsonNode metafile = result.path("metafile");
      return new LinkResult(
          Message.listOf(result.path("errors")),
          Message.listOf(result.path("warnings")),
          files,
          ImportGraph.of(
              metafile.isBinary()
                  ? JSON.readTree(metafile.binaryValue())
                  : JSON.readTree(metafile.asText())));
    } catch (IOException e) {
      throw new EsbuildException("Cannot read esbuild's result: " + e.getMessage(), e);
    }
  }

  /** The first file whose name ends so, or an empty text. */
  public String text(String ending) {
    return files.entrySet().stream()
        .filter(file -> file.getKey().endsWith(ending))
        .map(file -> new String(file.getValue(), StandardCharsets.UTF_8))
        .findFirst()
        .orElse("");
  }
}
