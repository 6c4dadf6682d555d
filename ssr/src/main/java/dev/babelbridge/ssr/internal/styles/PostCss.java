package dev.babelbridge.ssr.internal.styles;

import dev.babelbridge.internal.json.Fields;
import dev.babelbridge.internal.tools.ToolScript;
import dev.babelbridge.ssr.internal.bundler.Memo;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.CompletionException;

/** Puts a stylesheet's imports into it, and runs the plugins of the project's PostCSS config. */
final class PostCss implements Step {
  private static final ToolScript SCRIPT = StyleBuild.script("PostCSS");

  private final StyleBuild build;
  private final Memo<String, Optional<Loaded>> config = new Memo<>();

  /**
   * @param named what the script finds the config by
   * @param summary what the script has found in it
   */
  private record Loaded(Map<String, Object> named, Fields summary) {}

  PostCss(StyleBuild build) {
    this.build = build;
  }

  /** A config that is wrong fails every stylesheet, with the same problem. */
  private Optional<Loaded> config() {
    try {
      return config.get("", () -> PostCssConfig.find(build).map(this::load));
    } catch (CompletionException e) {
      throw e.getCause() instanceof StyleFailure first ? first : e;
    }
  }

  private Loaded load(PostCssConfig found) {
    Map<String, Object> named = new TreeMap<>();
    named.put("file", build.project().relative(found.file()));
    found.value().ifPresent(value -> named.put("value", value));
    Sheet place = Sheet.of(found.file(), "");
    return new Loaded(named, build.run(SCRIPT, "describe", place, Map.of("config", named)).value());
  }

  /** The folder that the config gives {@code @tailwindcss/postcss} to scan. */
  Optional<Path> tailwindBase() {
    return config()
        .flatMap(loaded -> loaded.summary().optionalString("tailwindBase"))
        .map(build.project().folder()::resolve);
  }

  @Override
  public Sheet apply(Sheet sheet) {
    Loaded loaded = config().orElse(null);
    if (loaded == null || !loaded.summary().flag("hasPlugins") || sheet.text().isBlank()) {
      return sheet;
    }
    StyleBuild.Result result =
        build.run(SCRIPT, "process", sheet, Map.of("config", loaded.named(), "css", sheet.text()));
    String css = result.value().string("css");
    return css.equals(sheet.text()) ? sheet : sheet.compiled(css, result.sheets());
  }
}
