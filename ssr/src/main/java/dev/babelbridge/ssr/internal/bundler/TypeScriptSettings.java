package dev.babelbridge.ssr.internal.bundler;

import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.MissingNode;
import dev.babelbridge.build.SourceFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The little that esbuild cannot take from a project's TypeScript config by itself.
 *
 * @param referenced the config for the app's code, where the top one only refers to others, as in
 *     Vite's templates
 * @param jsxImportSource for Babel, where the project has no config of Babel's
 */
record TypeScriptSettings(@Nullable Path referenced, String jsxImportSource) {
  private static final ObjectMapper LENIENT =
      JsonMapper.builder()
          .enable(JsonReadFeature.ALLOW_JAVA_COMMENTS, JsonReadFeature.ALLOW_TRAILING_COMMA)
          .build();

  static TypeScriptSettings read(Path project, BuildLog log) {
    Path typed = project.resolve("tsconfig.json");
    Path untyped = project.resolve("jsconfig.json");
    log.dependsOn(List.of(typed, untyped));
    Path top = Files.exists(typed) ? typed : untyped;
    Path referenced = null;
    if (option(top, "paths", log, 0).isMissingNode()) {
      for (JsonNode reference : parse(top, log).path("references")) {
        Path file = project.resolve(reference.path("path").asText()).normalize();
        boolean forApp =
            Stream.of("jsx", "paths").anyMatch(name -> !option(file, name, log, 0).isMissingNode());
        if (referenced == null && forApp && project.equals(file.getParent())) {
          referenced = file;
        }
      }
    }
    JsonNode source = option(referenced == null ? top : referenced, "jsxImportSource", log, 0);
    return new TypeScriptSettings(referenced, source.asText("react"));
  }

  /** A compiler option, from the file or from one beside it that it extends. */
  private static JsonNode option(Path file, String name, BuildLog log, int depth) {
    JsonNode config = parse(file, log);
    JsonNode value = config.path("compilerOptions").path(name);
    String base = config.path("extends").asText();
    if (!value.isMissingNode() || !base.startsWith(".") || depth > 16) {
      return value;
    }
    Path parent = file.resolveSibling(base.endsWith(".json") ? base : base + ".json").normalize();
    return option(parent, name, log, depth + 1);
  }

  /** esbuild reports a broken one, with its line. */
  private static JsonNode parse(Path file, BuildLog log) {
    log.dependsOn(List.of(file));
    try {
      return LENIENT.readTree(SourceFiles.read(file));
    } catch (IOException e) {
      return MissingNode.getInstance();
    }
  }
}
