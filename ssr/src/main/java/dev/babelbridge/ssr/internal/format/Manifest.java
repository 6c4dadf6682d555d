package dev.babelbridge.ssr.internal.format;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.NoSuchFileException;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a renderer needs of a bundle's {@code manifest.json}.
 *
 * @param server the name of the server's module
 * @param baseUrl where pages expect the public files, ending in a slash
 * @param assetsJson the {@code assets} argument of {@code render}
 * @param publicFiles by the decoded path of their URL
 */
public record Manifest(
    String server, String baseUrl, String assetsJson, Map<String, Entry> publicFiles) {
  /** The only format so far. */
  public static final int VERSION = 1;

  public static final String NAME = "manifest.json";

  /** A public file, with its size in bytes. */
  public record Entry(long size, String digest, boolean immutable) {}

  static Manifest read(BundleFiles files) {
    JsonNode json = parse(files);
    JsonNode version = json.path("version");
    if (version.isMissingNode()) {
      throw unusable(files, "it is not the manifest of a bundle, since it has no version", null);
    }
    if (!version.isInt() || version.intValue() != VERSION) {
      throw unusable(
          files,
          "the bundle has format version "
              + version
              + ", but this babel-bridge reads version "
              + VERSION
              + ", so bundle the app again with this release, or upgrade",
          null);
    }
    String server = json.path("server").asText();
    if (!Bundle.isPlain("/" + server)
        || !json.path("scripts").isArray()
        || !json.path("styles").isArray()) {
      throw unusable(files, "the manifest is damaged, so bundle the app again", null);
    }
    Map<String, Entry> publicFiles = new HashMap<>();
    for (Map.Entry<String, JsonNode> file : json.path("public").properties()) {
      JsonNode entry = file.getValue();
      publicFiles.put(
          file.getKey(),
          new Entry(
              entry.path("size").asLong(),
              entry.path("digest").asText(),
              entry.path("immutable").asBoolean()));
    }
    String baseUrl = json.path("baseUrl").asText("/");
    String assets = ((ObjectNode) json).retain("scripts", "styles").toString();
    return new Manifest(server, baseUrl, assets, Map.copyOf(publicFiles));
  }

  private static JsonNode parse(BundleFiles files) {
    try (InputStream in = files.open(NAME)) {
      return new ObjectMapper().readTree(in);
    } catch (NoSuchFileException e) {
      throw unusable(
          files,
          "no such file; make a bundle with babel-bridge bundle or the Maven goal bundle",
          e);
    } catch (JsonProcessingException e) {
      throw unusable(files, "the manifest is not JSON, so bundle the app again", e);
    } catch (IOException e) {
      throw unusable(files, "cannot be read (" + e + ")", e);
    }
  }

  private static UnusableBundle unusable(BundleFiles files, String why, @Nullable Throwable cause) {
    return new UnusableBundle(files.describe(NAME) + ": " + why + ".", cause);
  }
}
