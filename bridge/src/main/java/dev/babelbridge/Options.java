package dev.babelbridge;

import dev.babelbridge.internal.json.Fields;
import dev.babelbridge.internal.json.Json;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * <a href="https://babeljs.io/docs/options">Babel's options</a> for one call, with the meaning that
 * they have on Node. Babel validates them, and merges them over the project's configs. Immutable.
 */
public final class Options {
  private static final Options NONE = builder().build();

  private final Map<String, @Nullable Object> values;
  private final @Nullable Duration timeout;
  private final String wire;

  private Options(Map<String, @Nullable Object> values, @Nullable Duration timeout) {
    this.values = Collections.unmodifiableMap(new LinkedHashMap<>(values));
    this.timeout = timeout;
    this.wire = Json.write(OptionValues.toWire(values));
  }

  /** No options: the project's configs decide everything. */
  public static Options none() {
    return NONE;
  }

  /** Starts with no options. */
  public static Builder builder() {
    return new Builder();
  }

  /** Starts with these options. */
  public Builder toBuilder() {
    Builder builder = new Builder();
    builder.values.putAll(values);
    builder.timeout = timeout;
    return builder;
  }

  /** The options by Babel's names: maps, lists, strings, numbers, booleans and config items. */
  public Map<String, @Nullable Object> asMap() {
    return values;
  }

  Options withValues(Map<String, @Nullable Object> others) {
    return new Options(others, timeout);
  }

  String wire() {
    return wire;
  }

  @Nullable Duration timeout() {
    return timeout;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Options options
        && values.equals(options.values)
        && Objects.equals(timeout, options.timeout);
  }

  @Override
  public int hashCode() {
    return values.hashCode();
  }

  @Override
  public String toString() {
    return Json.write(OptionValues.toDisplay(values));
  }

  /** Collects options. Not thread-safe. Relative paths resolve against Babel's {@code cwd}. */
  public static final class Builder {
    private final Map<String, @Nullable Object> values = new LinkedHashMap<>();
    private @Nullable Duration timeout;

    private Builder() {}

    /** The file that the code stands for. Configs and media are found from it. */
    public Builder filename(String filename) {
      return set("filename", filename);
    }

    /** The environment, in place of {@code BABEL_ENV}, {@code NODE_ENV} or "development". */
    public Builder envName(String name) {
      return set("envName", name);
    }

    /** Whether to make a {@link TransformResult#sourceMap}. {@link #set} also takes "inline". */
    public Builder sourceMaps(boolean wanted) {
      return set("sourceMaps", wanted);
    }

    /** The source map, as JSON, of the step that made the input. */
    public Builder inputSourceMap(String json) {
      return set("inputSourceMap", Json.parse(json));
    }

    /** Whether to return the {@link TransformResult#ast}. */
    public Builder ast(boolean wanted) {
      return set("ast", wanted);
    }

    /** Whether {@code .babelrc*} files and {@code package.json#babel} apply. */
    public Builder babelrc(boolean used) {
      return set("babelrc", used);
    }

    /** The project-wide config, in place of {@code babel.config.*}. */
    public Builder configFile(Path file) {
      return set("configFile", file);
    }

    /** Turns the project-wide config off. */
    public Builder noConfigFile() {
      return set("configFile", false);
    }

    /** Adds a plugin by its name or path. */
    public Builder plugin(String name) {
      return add("plugins", name);
    }

    /** Adds a plugin with options. */
    public Builder plugin(String name, Map<String, ? extends @Nullable Object> options) {
      return add("plugins", List.of(name, options));
    }

    /** Adds a plugin. */
    public Builder plugin(ConfigItem item) {
      return add("plugins", item);
    }

    /** Adds a plugin by an item's {@link ConfigItem#value}, with no options. */
    public Builder plugin(ConfigItem.Value value) {
      return add("plugins", value);
    }

    /** Adds a plugin by an item's {@link ConfigItem#value}, with these options. */
    public Builder plugin(ConfigItem.Value value, Map<String, ? extends @Nullable Object> options) {
      return add("plugins", List.of(value, options));
    }

    /** Replaces the plugins. */
    public Builder plugins(List<ConfigItem> items) {
      return set("plugins", items);
    }

    /** Adds a preset by its name or path. */
    public Builder preset(String name) {
      return add("presets", name);
    }

    /** Adds a preset with options. */
    public Builder preset(String name, Map<String, ? extends @Nullable Object> options) {
      return add("presets", List.of(name, options));
    }

    /** Adds a preset. */
    public Builder preset(ConfigItem item) {
      return add("presets", item);
    }

    /** Adds a preset by an item's {@link ConfigItem#value}, with no options. */
    public Builder preset(ConfigItem.Value value) {
      return add("presets", value);
    }

    /** Adds a preset by an item's {@link ConfigItem#value}, with these options. */
    public Builder preset(ConfigItem.Value value, Map<String, ? extends @Nullable Object> options) {
      return add("presets", List.of(value, options));
    }

    /** Replaces the presets. */
    public Builder presets(List<ConfigItem> items) {
      return set("presets", items);
    }

    /**
     * Sets any Babel option, such as {@code targets}, {@code rootMode} or {@code caller}.
     *
     * @param value a map, list, string, path, number or boolean; null removes the option
     * @throws IllegalArgumentException if the value is not JSON
     */
    public Builder set(String name, @Nullable Object value) {
      if (value == null) {
        values.remove(name);
      } else {
        values.putAll(Fields.of(OptionValues.copy(Map.of(name, value))).map());
      }
      return this;
    }

    /**
     * Sets each option of a JSON object.
     *
     * @throws IllegalArgumentException if the text is not a JSON object
     */
    public Builder json(String options) {
      Fields.parse(options).map().forEach(this::set);
      return this;
    }

    /** This call's deadline, in place of {@link Babel.Builder#timeout}. */
    public Builder timeout(Duration timeout) {
      this.timeout = Settings.positive(timeout);
      return this;
    }

    /** The options so far. */
    public Options build() {
      return new Options(values, timeout);
    }

    private Builder add(String list, Object entry) {
      List<@Nullable Object> entries = new ArrayList<>();
      if (values.get(list) instanceof List<?> earlier) {
        entries.addAll(earlier);
      }
      entries.add(entry);
      return set(list, entries);
    }
  }
}
