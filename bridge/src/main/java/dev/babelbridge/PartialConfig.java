package dev.babelbridge;

import dev.babelbridge.internal.json.Fields;
import dev.babelbridge.internal.json.Json;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The config that applies to one file, merged by Babel. Immutable. To change it and compile:
 *
 * <pre>{@code
 * List<ConfigItem> plugins = new ArrayList<>(config.plugins());
 * plugins.set(0, plugins.get(0).withOptions(Map.of("hash", true)));
 * babel.transform(code, config.options().toBuilder().plugins(plugins).build());
 * }</pre>
 */
public final class PartialConfig {
  private final Reply reply;
  private final Options options;

  PartialConfig(Reply reply, Options asked) {
    this.reply = reply;
    Object merged = reply.json().map().get("options");
    // Babel has no merged options for an ignored file; those that were asked with ignore it again.
    this.options =
        ignored() ? asked : asked.withValues(Fields.of(OptionValues.fromWire(merged, reply)).map());
  }

  /** The merged options. They turn config files off, so they can be passed to a transform. */
  public Options options() {
    return options;
  }

  /** The plugins, in order. */
  public List<ConfigItem> plugins() {
    return items("plugins");
  }

  /** The presets, in the order written. */
  public List<ConfigItem> presets() {
    return items("presets");
  }

  /** The {@code .babelrc*} or {@code package.json} that applied. */
  public Optional<Path> babelrc() {
    return path("babelrc");
  }

  /** The {@code .babelignore} that was consulted. */
  public Optional<Path> babelignore() {
    return path("babelignore");
  }

  /** The project-wide {@code babel.config.*} that applied. */
  public Optional<Path> config() {
    return path("config");
  }

  /** Every config file that took part, those named by {@code extends} included. */
  public List<Path> files() {
    return reply.json().strings("files").stream().map(reply.fileSystem()::getPath).toList();
  }

  /** Whether a {@link #babelrc} or a {@link #config} applied. */
  public boolean hasFilesystemConfig() {
    return babelrc().isPresent() || config().isPresent();
  }

  /** Whether Babel would leave the file alone, where Node's Babel returns {@code null}. */
  public boolean ignored() {
    return reply.json().flag("ignored");
  }

  /** What was printed while loading, such as the report for {@code BABEL_SHOW_CONFIG_FOR}. */
  public List<String> log() {
    return reply.json().strings("log");
  }

  /** All of this as JSON for people and tools to read. Opaque values are described in words. */
  public String toJson() {
    Map<String, @Nullable Object> json = new LinkedHashMap<>();
    json.put("babelrc", babelrc().orElse(null));
    json.put("babelignore", babelignore().orElse(null));
    json.put("config", config().orElse(null));
    json.put("files", files());
    json.put("hasFilesystemConfig", hasFilesystemConfig());
    json.put("ignored", ignored());
    json.put("options", OptionValues.toDisplay(options.asMap()));
    return Json.pretty(json);
  }

  private Optional<Path> path(String name) {
    return reply.json().optionalString(name).map(reply.fileSystem()::getPath);
  }

  private List<ConfigItem> items(String name) {
    return !ignored() && options.asMap().get(name) instanceof List<?> items
        ? items.stream().map(ConfigItem.class::cast).toList()
        : List.of();
  }

  @Override
  public String toString() {
    return toJson();
  }
}
