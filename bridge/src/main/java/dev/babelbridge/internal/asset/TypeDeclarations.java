package dev.babelbridge.internal.asset;

import dev.babelbridge.internal.json.Fields;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/** Describes media imports to TypeScript. */
public final class TypeDeclarations {
  private static final String ABSENT = " | undefined";
  private static final List<String> QUERIES = List.of("url", "raw", "inline");
  private static final String STRING_MODULE =
      "declare module '*.%s?%s' { export { default } from 'babel-bridge:string'; }\n";

  private TypeDeclarations() {}

  /**
   * The text of a {@code .d.ts} file, for the plugin with these options.
   *
   * @throws IllegalArgumentException if an option is wrong
   */
  public static String of(Fields given, Path cwd) {
    MediaOptions options;
    try {
      options = new OptionReader(cwd).read(given);
    } catch (ImportException e) {
      throw new IllegalArgumentException(e.getMessage(), e);
    }
    Set<String> extensions = new LinkedHashSet<>();
    options.extensions().forEach(pattern -> spell(pattern.toLowerCase(Locale.ROOT), extensions));

    StringBuilder text = new StringBuilder("// Written by `babel-bridge types`.\n");
    text.append(module("babel-bridge:media", body(options, false)));
    text.append(module("babel-bridge:svg", body(options, true)));
    text.append(module("babel-bridge:string", "  const text: string;\n  export default text;\n"));
    for (String extension : extensions) {
      String shape = extension.equals("svg") ? "babel-bridge:svg" : "babel-bridge:media";
      String body = "  export * from '%1$s';\n  export { default } from '%1$s';\n".formatted(shape);
      // TypeScript matches these patterns by letter case, and cameras write capitals.
      for (String ending : List.of(extension, extension.toUpperCase(Locale.ROOT))) {
        text.append(module("*." + ending, body));
        for (String query : QUERIES) {
          text.append(STRING_MODULE.formatted(ending, query));
        }
      }
    }
    return text.toString();
  }

  /** Adds both {@code jpg} and {@code jpeg} for {@code jpe?g}. */
  private static void spell(String pattern, Set<String> extensions) {
    int mark = pattern.indexOf('?');
    if (mark < 0) {
      extensions.add(pattern);
    } else {
      spell(pattern.substring(0, mark) + pattern.substring(mark + 1), extensions);
      spell(pattern.substring(0, mark - 1) + pattern.substring(mark + 1), extensions);
    }
  }

  private static String module(String name, String body) {
    return "\ndeclare module '" + name + "' {\n" + body + "}\n";
  }

  private static String body(MediaOptions options, boolean svg) {
    Map<String, String> types = new LinkedHashMap<>();
    MediaOptions.words("pathname src type").forEach(name -> types.put(name, "string"));
    MediaOptions.words("width height aspectRatio heightToWidthRatio size")
        .forEach(name -> types.put(name, "number"));
    types.put("hash", options.hash() == null ? "string" + ABSENT : "string");
    types.put("content", svg ? "string" : "string" + ABSENT);
    types.put("mime", "string");
    types.put("duration", "number" + ABSENT);
    if (options.images().isOn()) {
      types.put("srcSet", "string" + ABSENT);
      types.put("sources", "{ type: string; srcSet: string }[]" + ABSENT);
      types.put("blurDataURL", "string" + ABSENT);
    }

    StringBuilder object = new StringBuilder("{\n");
    StringBuilder named = new StringBuilder();
    types.forEach(
        (name, type) -> {
          named.append("  export const ").append(name).append(": ").append(type).append(";\n");
          if (!MediaOptions.EXTRAS.contains(name) || options.extras().contains(name)) {
            String field = type.endsWith(ABSENT) ? "?: " + type.replace(ABSENT, "") : ": " + type;
            object.append("    readonly ").append(name).append(field).append(";\n");
          }
        });
    // The object of "both" is no string, but TypeScript takes nothing less for an <img>'s src.
    String whole =
        switch (options.defaultExport()) {
          case "url" -> "string";
          case "both" -> "string & " + object + "  }";
          default -> object + "  }";
        };
    return "  const media: " + whole + ";\n  export default media;\n" + named;
  }
}
