package dev.babelbridge.ssr.internal.bundler.plugins;

import dev.babelbridge.ConfigItem;
import dev.babelbridge.PartialConfig;
import dev.babelbridge.build.SourceFiles;
import dev.babelbridge.internal.asset.PlainMedia;
import dev.babelbridge.internal.json.JsonWithComments;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A Babel config with nothing but the media plugin, which leaves most sources as they are. */
final class MediaOnlyConfig {
  private static final String NAME = "transform-media-imports";
  private static final Set<String> HARMLESS = Set.of("$schema", "plugins", "presets", "env");

  /** A call whose argument is not one plain string. */
  private static final String COMPUTED =
      "\\b(require|import)\\s*\\((?!\\s*(['\"])[^'\"]*\\2\\s*\\))";

  private final Pattern imports;

  /**
   * @param options the plugin's, each time that it is listed. They may add extensions.
   */
  private MediaOnlyConfig(List<Map<?, ?>> options) {
    List<String> extensions = new ArrayList<>(PlainMedia.EXTENSIONS);
    for (Map<?, ?> one : options) {
      for (String name : List.of("imageExtensions", "videoExtensions")) {
        if (one.get(name) instanceof List<?> more) {
          more.forEach(word -> extensions.add(String.valueOf(word).replaceAll("\\W", "")));
        }
      }
    }
    imports = Pattern.compile(COMPUTED + "|\\.(?i:" + String.join("|", extensions) + ")['\"`?#]");
  }

  boolean mayImport(String code) {
    return imports.matcher(code).find();
  }

  /** For config files that are all JSON. */
  static Optional<MediaOnlyConfig> ofJson(List<Path> files) {
    List<Map<?, ?>> options = new ArrayList<>();
    for (Path file : files) {
      try {
        Map<?, ?> json = JsonWithComments.parse(SourceFiles.read(file));
        if (!collect(file.endsWith("package.json") ? json.get("babel") : json, options)) {
          return Optional.empty();
        }
      } catch (IOException | IllegalArgumentException babelWillReadIt) {
        return Optional.empty();
      }
    }
    return options.isEmpty() ? Optional.empty() : Optional.of(new MediaOnlyConfig(options));
  }

  private static boolean collect(@Nullable Object config, List<Map<?, ?>> options) {
    if (!(config instanceof Map<?, ?> json)
        || !HARMLESS.containsAll(json.keySet())
        || !(Objects.requireNonNullElse(json.get("presets"), List.of()) instanceof List<?> presets
            && presets.isEmpty())
        || !(Objects.requireNonNullElse(json.get("plugins"), List.of()) instanceof List<?> plugins)
        || !(Objects.requireNonNullElse(json.get("env"), Map.of())
            instanceof Map<?, ?> environments)) {
      return false;
    }
    for (Object plugin : plugins) {
      List<?> parts = plugin instanceof List<?> list ? list : Collections.singletonList(plugin);
      if (parts.isEmpty() || !isThePlugin(String.valueOf(parts.get(0)))) {
        return false;
      }
      options.add(parts.size() > 1 && parts.get(1) instanceof Map<?, ?> given ? given : Map.of());
    }
    return environments.values().stream().allMatch(one -> collect(one, options));
  }

  /** Whether it is worth asking Babel what config files in JavaScript come to. */
  static Optional<MediaOnlyConfig> byTheirLooks(List<Path> files) {
    String text = files.stream().map(Packages::text).collect(Collectors.joining());
    return text.contains(NAME) && !text.contains("preset") && !text.contains("isServer")
        ? Optional.of(new MediaOnlyConfig(List.of()))
        : Optional.empty();
  }

  /** For a config that Babel has merged. */
  static Optional<MediaOnlyConfig> of(PartialConfig config) {
    boolean only =
        config.presets().isEmpty()
            && config.plugins().stream()
                .allMatch(
                    plugin ->
                        plugin.file().filter(file -> isThePlugin(file.request())).isPresent());
    return only
        ? Optional.of(
            new MediaOnlyConfig(
                config.plugins().stream().<Map<?, ?>>map(ConfigItem::options).toList()))
        : Optional.empty();
  }

  private static boolean isThePlugin(String name) {
    return name.equals(NAME) || name.equals("babel-plugin-" + NAME);
  }
}
