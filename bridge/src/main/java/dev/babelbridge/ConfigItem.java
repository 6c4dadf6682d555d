package dev.babelbridge;

import dev.babelbridge.internal.json.Fields;
import java.nio.file.FileSystem;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A plugin or preset with its options, from {@link PartialConfig} or {@link
 * Babel#createConfigItem}. Immutable.
 */
public final class ConfigItem {
  /** Which list an item belongs in. */
  public enum Type {
    PLUGIN,
    PRESET
  }

  /**
   * Where an item was loaded from.
   *
   * @param request the name as the config wrote it
   * @param resolved the module's path; for one that is built in, {@code babel-bridge:} and its
   *     package name
   */
  public record File(String request, String resolved) {}

  /**
   * A handle for the function or object that a plugin or preset is. It stands for that wherever
   * Babel's options take one, as in {@link Options.Builder#plugin(ConfigItem.Value, Map)}, on any
   * later call. Handles to one module are equal.
   */
  public static final class Value {
    private final OptionValues.Opaque opaque;

    private Value(OptionValues.Opaque opaque) {
      this.opaque = opaque;
    }

    OptionValues.Opaque opaque() {
      return opaque;
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Value value && opaque.equals(value.opaque);
    }

    @Override
    public int hashCode() {
      return opaque.hashCode();
    }

    @Override
    public String toString() {
      return opaque.toString();
    }
  }

  private final Fields fields;
  private final FileSystem fileSystem;

  ConfigItem(Fields fields, FileSystem fileSystem) {
    this.fields = fields;
    this.fileSystem = fileSystem;
  }

  /**
   * The options. A value that JSON cannot hold, such as a function, is an opaque object, which
   * stands for that value when it is passed back.
   */
  public Map<String, @Nullable Object> options() {
    return fields.map().get("options") instanceof Map<?, ?> map ? Fields.of(map).map() : Map.of();
  }

  /** The plugin or preset itself, without its options and name: Babel's {@code value}. */
  public Value value() {
    return new Value(
        fields.map().get("value") instanceof OptionValues.Opaque inline
            ? inline
            : OptionValues.Opaque.ofModule(file().orElseThrow().resolved()));
  }

  /** Whether the config turned the item off, with {@code false} for its options. */
  public boolean disabled() {
    return fields.map().get("options") instanceof Boolean;
  }

  /** The folder that the item's name is relative to. */
  public Path dirname() {
    return fileSystem.getPath(fields.string("dirname"));
  }

  /** The name that tells two uses of one plugin apart; from {@link Babel#loadOptions}, its key. */
  public Optional<String> name() {
    return fields.optionalString("name");
  }

  /** Empty for a function or object that a config holds inline. */
  public Optional<File> file() {
    return fields
        .optionalObject("file")
        .map(file -> new File(file.string("request"), file.string("resolved")));
  }

  /** The same item with these options in place of its own. */
  public ConfigItem withOptions(Map<String, ? extends @Nullable Object> options) {
    return with("options", OptionValues.copy(options));
  }

  /** The same item under this name, so that it can stand beside another use of its plugin. */
  public ConfigItem withName(String name) {
    return with("name", name);
  }

  private ConfigItem with(String field, @Nullable Object value) {
    Map<String, @Nullable Object> changed = new LinkedHashMap<>(fields.map());
    changed.put(field, value);
    return new ConfigItem(new Fields(changed), fileSystem);
  }

  Fields fields() {
    return fields;
  }

  Map<String, @Nullable Object> display() {
    Map<String, @Nullable Object> shown = new LinkedHashMap<>(fields.map());
    shown.remove(OptionValues.TAG);
    shown.remove("value");
    return shown;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof ConfigItem item && fields.equals(item.fields);
  }

  @Override
  public int hashCode() {
    return fields.hashCode();
  }

  @Override
  public String toString() {
    return file().map(File::request).or(this::name).orElse("(inline)") + " " + options();
  }
}
