package dev.babelbridge.ssr.internal.format;

import dev.babelbridge.build.FileDigests;
import dev.babelbridge.internal.json.Fields;
import dev.babelbridge.internal.json.Json;
import java.io.IOException;
import java.nio.file.NoSuchFileException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/**
 * A bundle's {@code manifest.json}, for its writer and its reader. Version 1 has only {@code
 * server}, {@code baseUrl}, {@code scripts}, {@code styles} and {@code public}.
 *
 * @param id differs for two bundles if any of their files does
 * @param server the name of the server's module
 * @param baseUrl where pages expect the public files, ending in a slash
 * @param preloads the URLs of the chunks that the scripts import
 * @param chunks for each source that is not in those, the URLs of its chunk and of all that needs
 * @param texts what plugins leave for the host, by name
 * @param privateFiles the names of the files outside {@code public/}
 * @param publicFiles by the decoded path of their URL
 * @param previous the hashed files of the bundle before, which open pages may still ask for
 */
public record Manifest(
    String id,
    String server,
    String baseUrl,
    List<String> scripts,
    List<String> styles,
    List<String> preloads,
    Map<String, List<String>> chunks,
    Map<String, String> texts,
    List<String> privateFiles,
    Map<String, Entry> publicFiles,
    Map<String, Entry> previous) {
  public static final int VERSION = 2;
  public static final String NAME = "manifest.json";
  public static final String PUBLIC = "public";
  public static final String SERVER = "server/index.mjs";

  /** A hashed file's compressed copy has this ending. */
  public static final String GZIP = ".gz";

  /** A public file, with its size in bytes. */
  public record Entry(long size, String digest, boolean immutable) {}

  @Nullable Entry entry(String path) {
    return publicFiles.getOrDefault(path, previous.get(path));
  }

  Manifest withPrevious(Map<String, Entry> kept) {
    return new Manifest(
        id,
        server,
        baseUrl,
        scripts,
        styles,
        preloads,
        chunks,
        texts,
        privateFiles,
        publicFiles,
        kept);
  }

  /** What the {@code assets} argument of {@code render} is made from. */
  public String assetsJson() {
    return Json.write(assets());
  }

  private Map<String, Object> assets() {
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("scripts", scripts);
    json.put("styles", styles);
    json.put("preloads", preloads);
    json.put("chunks", new TreeMap<>(chunks));
    return json;
  }

  public String toJson() {
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("version", VERSION);
    json.put("id", id);
    json.put("server", server);
    json.put("baseUrl", baseUrl);
    json.putAll(assets());
    json.put("texts", new TreeMap<>(texts));
    json.put("private", privateFiles);
    json.put(PUBLIC, toJson(publicFiles));
    json.put("previous", toJson(previous));
    return Json.pretty(json) + "\n";
  }

  private static Map<String, Object> toJson(Map<String, Entry> entries) {
    Map<String, Object> json = new TreeMap<>();
    entries.forEach(
        (path, entry) ->
            json.put(
                path,
                new TreeMap<>(
                    Map.of(
                        "size", entry.size(),
                        "digest", entry.digest(),
                        "immutable", entry.immutable()))));
    return json;
  }

  /**
   * Reads any version so far.
   *
   * @throws UnusableBundle if there is none, or it is damaged or of a later version
   */
  public static Manifest read(BundleFiles files) {
    String text;
    Fields json;
    try {
      text = files.text(NAME);
      json = Fields.parse(text);
    } catch (NoSuchFileException e) {
      throw unusable(
          files,
          "no such file; make a bundle with babel-bridge bundle or the Maven goal bundle",
          e);
    } catch (IllegalArgumentException e) {
      throw unusable(files, "the manifest is not JSON, so bundle the app again", e);
    } catch (IOException e) {
      throw unusable(files, "cannot be read (" + e + ")", e);
    }
    Object version = json.map().get("version");
    if (version == null) {
      throw unusable(files, "it is not the manifest of a bundle, since it has no version", null);
    }
    if (!(version instanceof Integer number && number >= 1 && number <= VERSION)) {
      String why =
          "the bundle has format version %s, but this babel-bridge reads versions 1 to %d, so"
              + " bundle the app again with this release, or upgrade";
      throw unusable(files, why.formatted(Json.write(version), VERSION), null);
    }
    try {
      return of(json, text);
    } catch (IllegalArgumentException e) {
      throw unusable(files, "the manifest is damaged, so bundle the app again", e);
    }
  }

  private static Manifest of(Fields json, String text) {
    String server = json.string("server");
    if (!Bundle.isPlain("/" + server)
        || json.map().get("scripts") == null
        || json.map().get("styles") == null) {
      throw new IllegalArgumentException("A field is wrong or missing");
    }
    return new Manifest(
        json.optionalString("id").orElseGet(() -> FileDigests.ofText(text).substring(0, 16)),
        server,
        json.optionalString("baseUrl").orElse("/"),
        json.strings("scripts"),
        json.strings("styles"),
        json.strings("preloads"),
        members(json, "chunks", Fields::strings),
        members(json, "texts", Fields::string),
        json.strings("private"),
        members(json, PUBLIC, Manifest::entry),
        members(json, "previous", Manifest::entry));
  }

  private static Entry entry(Fields entries, String path) {
    Fields json = Fields.of(entries.map().get(path));
    return new Entry(
        json.number("size").longValue(), json.string("digest"), json.flag("immutable"));
  }

  private static <T> Map<String, T> members(
      Fields json, String name, BiFunction<Fields, String, T> read) {
    Map<String, T> members = new TreeMap<>();
    json.optionalObject(name)
        .ifPresent(
            all -> all.map().keySet().forEach(key -> members.put(key, read.apply(all, key))));
    return members;
  }

  private static UnusableBundle unusable(BundleFiles files, String why, @Nullable Throwable cause) {
    return new UnusableBundle(files.describe(NAME) + ": " + why + ".", cause);
  }
}
