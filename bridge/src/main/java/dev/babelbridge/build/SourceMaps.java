package dev.babelbridge.build;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.babelbridge.Options;
import dev.babelbridge.internal.json.Fields;
import dev.babelbridge.internal.json.Json;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Names, links and joins source maps, as {@code @babel/cli} does. */
public final class SourceMaps {
  private static final String LINK = "//# sourceMappingURL=";

  private SourceMaps() {}

  /** A map of the code that starts on a line, counted from 0. */
  record Section(int line, String map) {}

  static Path fileBeside(Path code) {
    return code.resolveSibling(code.getFileName() + ".map");
  }

  /** The map with its {@code file} field, which goes second. */
  static String named(String map, String file) {
    Map<String, @Nullable Object> fields = new LinkedHashMap<>();
    fields.put("version", 3);
    fields.put("file", file);
    fields.putAll(Fields.parse(map).map());
    fields.put("file", file);
    return Json.write(fields);
  }

  /**
   * The code with a link to its map. Where only a config asks for maps, code that ends in an inline
   * map gets none, and nor does a single line.
   */
  static String linked(String code, Path mapFile, Options options) {
    int lastBreak = code.lastIndexOf('\n', code.length() - 2);
    boolean finished = lastBreak < 0 || code.lastIndexOf(LINK) > lastBreak;
    if (finished && !options.asMap().containsKey("sourceMaps")) {
      return code;
    }
    // A line break in the name would end the comment, and start code.
    String name = String.valueOf(mapFile.getFileName()).replaceAll("\\R", "%0A");
    return code + "\n" + LINK + name;
  }

  /** The comment that carries a map, given as JSON, at the end of its code. */
  public static String inline(String map) {
    return LINK
        + "data:application/json;charset=utf-8;base64,"
        + Base64.getEncoder().encodeToString(map.getBytes(UTF_8));
  }

  static String join(String file, @Nullable Object sourceRoot, List<Section> sections) {
    List<String> names = new ArrayList<>();
    List<String> sources = new ArrayList<>();
    List<@Nullable Object> contents = new ArrayList<>();
    List<Integer> ignored = new ArrayList<>();
    Mappings mappings = new Mappings();
    for (Section section : sections) {
      Fields map = Fields.parse(section.map());
      mappings.append(map.string("mappings"), section.line(), sources.size(), names.size());
      map.strings("ignoreList").forEach(at -> ignored.add(sources.size() + Integer.parseInt(at)));
      names.addAll(map.strings("names"));
      String root = map.optionalString("sourceRoot").orElse("");
      List<?> texts = map.map().get("sourcesContent") instanceof List<?> list ? list : List.of();
      List<String> own = map.strings("sources");
      for (int i = 0; i < own.size(); i++) {
        sources.add(resolve(root, own.get(i)));
        contents.add(i < texts.size() ? texts.get(i) : null);
      }
    }
    Map<String, @Nullable Object> joined = new LinkedHashMap<>();
    joined.put("version", 3);
    joined.put("file", file);
    joined.put("names", names);
    if (sourceRoot != null) {
      joined.put("sourceRoot", sourceRoot);
    }
    joined.put("sources", sources);
    joined.put("sourcesContent", contents);
    joined.put("mappings", mappings.toString());
    joined.put("ignoreList", ignored);
    return Json.write(joined);
  }

  /** A source's name behind its own map's root, with each {@code folder/..} taken out. */
  private static String resolve(String root, String source) {
    if (root.isEmpty() || source.matches("/.*|[\\w+.-]+://.*")) {
      return source;
    }
    String joined = root.replaceFirst("/?$", "/") + source.replaceFirst("^\\./", "");
    for (String longer = ""; !longer.equals(joined); ) {
      longer = joined;
      joined = joined.replaceFirst("(^|(?<=/)(?<!//))(?!\\.\\.?/)[^/]+/\\.\\./", "");
    }
    return joined.replaceFirst("^((?:[\\w+.-]+://[^/]*)?/)(?:\\.\\./)+", "$1");
  }
}
