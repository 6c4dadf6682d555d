package dev.babelbridge.ssr.internal.bundler.plugins;

import dev.babelbridge.Babel;
import dev.babelbridge.MediaDeclarations;
import dev.babelbridge.Options;
import dev.babelbridge.ssr.internal.bundler.Resources;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Describes to TypeScript all that the plugins let an app import. */
public final class Declarations {
  private static final String MEDIA_PLUGIN = "transform-media-imports";

  private Declarations() {}

  /**
   * The text of a {@code .d.ts} file.
   *
   * @param options have the {@code filename} whose config gives the media plugin's options
   */
  public static String of(Babel babel, Options options) {
    boolean configured =
        babel.loadPartialConfig(options).plugins().stream()
            .anyMatch(
                plugin ->
                    plugin
                        .file()
                        .filter(file -> file.resolved().endsWith(MEDIA_PLUGIN))
                        .isPresent());
    Map<String, Object> asBundled = Map.of("defaultExport", "both", "hash", true);
    StringBuilder text =
        new StringBuilder(
            MediaDeclarations.of(
                babel,
                configured
                    ? options
                    : options.toBuilder().plugin(MEDIA_PLUGIN, asBundled).build()));
    text.append("\n").append(Resources.text(Declarations.class, "imports.d.ts")).append("\n");
    // Of two patterns that match, TypeScript takes the first.
    for (String extension : List.of("css", "scss", "sass")) {
      text.append(line("*.module." + extension, "classes"));
      text.append("declare module '*." + extension + "' {}\n");
    }
    for (String kind : List.of("worker", "sharedworker")) {
      text.append(line("*?" + kind, kind)).append(line("*?" + kind + "&inline", kind));
      text.append(line("*?" + kind + "&url", "string"));
    }
    Stream.of("raw", "url", "inline", "no-inline")
        .forEach(query -> text.append(line("*?" + query, "string")));
    RawAndUrl.EXTENSIONS.forEach(extension -> text.append(line("*." + extension, "string")));
    return text.toString();
  }

  private static String line(String pattern, String shape) {
    return "declare module '%s' { export { default } from 'babel-bridge:%s'; }\n"
        .formatted(pattern, shape);
  }
}
