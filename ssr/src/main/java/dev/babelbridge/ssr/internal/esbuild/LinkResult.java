package dev.babelbridge.ssr.internal.esbuild;

import dev.babelbridge.internal.json.Fields;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What one run made. A run with errors has no files or chunks, and an empty graph. Plugins may
 * change the lists and the files.
 *
 * @param files by name, without a folder
 * @param chunks what is in each of the files, by the same names
 */
public record LinkResult(
    List<Message> errors,
    List<Message> warnings,
    Map<String, byte[]> files,
    ImportGraph graph,
    Map<String, Chunk> chunks) {

  /**
   * One script or stylesheet.
   *
   * @param entry the module that it stands for, or empty for shared code
   * @param imports of other chunks by their names, and of what is external
   * @param sizes how many bytes each module has in it
   */
  public record Chunk(String entry, List<ImportGraph.Edge> imports, Map<String, Integer> sizes) {
    /** The names of the chunks that must load before it runs. */
    public List<String> needs() {
      return imports.stream()
          .filter(edge -> !edge.external() && edge.kind().equals("import-statement"))
          .map(edge -> edge.path().substring(edge.path().lastIndexOf('/') + 1))
          .distinct()
          .toList();
    }
  }

  static LinkResult of(@Nullable Fields result) {
    try {
      if (result == null) {
        throw new IllegalArgumentException("the build's end was not reported");
      }
      return read(result);
    } catch (IllegalArgumentException e) {
      throw new EsbuildException(
          "Cannot read esbuild's answer: %s. Install a release of esbuild from 0.19 to 0.28"
              .formatted(e.getMessage()),
          e);
    }
  }

  private static LinkResult read(Fields result) {
    List<Message> errors =
        new ArrayList<>(Message.listOf(required(result, "errors").objects("errors")));
    List<Message> warnings = new ArrayList<>(Message.listOf(result.objects("warnings")));
    Map<String, byte[]> files = new LinkedHashMap<>();
    Map<String, Chunk> chunks = new LinkedHashMap<>();
    if (!errors.isEmpty()) {
      return new LinkResult(errors, warnings, files, new ImportGraph(), chunks);
    }
    for (Fields file : required(result, "outputFiles").objects("outputFiles")) {
      files.put(nameOf(file.string("path")), bytes(file, "contents"));
    }
    Fields metafile = Fields.parse(new String(bytes(result, "metafile"), StandardCharsets.UTF_8));
    Fields outputs = object(metafile, "outputs");
    for (String path : outputs.map().keySet()) {
      Fields output = object(outputs, path);
      Map<String, Integer> sizes = new LinkedHashMap<>();
      Fields inputs = object(output, "inputs");
      for (String input : inputs.map().keySet()) {
        sizes.put(input, object(inputs, input).number("bytesInOutput").intValue());
      }
      String entry = output.optionalString("entryPoint").orElse("");
      chunks.put(nameOf(path), new Chunk(entry, ImportGraph.edgesOf(output), sizes));
    }
    if (files.isEmpty() || !files.keySet().equals(chunks.keySet())) {
      throw new IllegalArgumentException("its files are not those that its metafile lists");
    }
    return new LinkResult(
        errors, warnings, files, ImportGraph.of(object(metafile, "inputs")), chunks);
  }

  private static String nameOf(String path) {
    return String.valueOf(Path.of(path).getFileName());
  }

  static Fields required(Fields json, String name) {
    if (json.map().get(name) == null) {
      throw new IllegalArgumentException("\"" + name + "\" is missing");
    }
    return json;
  }

  static Fields object(Fields json, String name) {
    return required(json, name).optionalObject(name).orElseThrow();
  }

  /** For the metafile, older releases send a string. */
  private static byte[] bytes(Fields json, String name) {
    return json.map().get(name) instanceof byte[] bytes
        ? bytes
        : json.string(name).getBytes(StandardCharsets.UTF_8);
  }

  /** The first file whose name ends so, or an empty text. */
  public String text(String ending) {
    return files.entrySet().stream()
        .filter(file -> file.getKey().endsWith(ending))
        .map(file -> new String(file.getValue(), StandardCharsets.UTF_8))
        .findFirst()
        .orElse("");
  }

  /** Whether any script has this ASCII text. */
  public boolean scriptsContain(String text) {
    return files.entrySet().stream()
        .filter(file -> file.getKey().endsWith("js"))
        .anyMatch(file -> new String(file.getValue(), StandardCharsets.ISO_8859_1).contains(text));
  }
}
