package dev.babelbridge;

import dev.babelbridge.internal.asset.TypeDeclarations;
import dev.babelbridge.internal.json.Fields;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Describes media imports to TypeScript. */
public final class MediaDeclarations {
  private static final String PLUGIN = "babel-bridge:babel-plugin-transform-media-imports";

  private MediaDeclarations() {}

  /**
   * The text of a {@code .d.ts} file, by the media plugin's options in the config that applies to
   * the options' {@code filename}. Where that has no media plugin, its defaults are used.
   *
   * @throws IllegalArgumentException if one of the plugin's options is wrong
   * @throws BabelException if the config is broken
   */
  public static String of(Babel babel, Options options) {
    Map<String, @Nullable Object> given =
        babel.loadPartialConfig(options).plugins().stream()
            .filter(item -> item.file().filter(f -> f.resolved().equals(PLUGIN)).isPresent())
            .map(ConfigItem::options)
            .findFirst()
            .orElse(Map.of());
    return TypeDeclarations.of(new Fields(given), babel.cwd());
  }
}
