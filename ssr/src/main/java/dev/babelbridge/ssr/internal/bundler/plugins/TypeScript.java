package dev.babelbridge.ssr.internal.bundler.plugins;

import dev.babelbridge.internal.json.Json;
import dev.babelbridge.internal.resolve.TsConfig;
import dev.babelbridge.ssr.internal.bundler.Link;
import dev.babelbridge.ssr.internal.bundler.Plugin;
import dev.babelbridge.ssr.internal.project.Project;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * JSX and tsconfig. esbuild reads each folder's tsconfig by itself. It is given the app's options
 * only where it would miss or misread them.
 */
record TypeScript(Link link) implements Plugin {
  @Override
  public void configure(List<String> flags) {
    Project project = link.project();
    flags.add("--jsx=automatic");
    flags.add("--jsx-import-source=" + project.jsxImportSource());
    TsConfig config = project.tsConfig().orElse(null);
    if (config == null) {
      return;
    }
    Map<String, @Nullable Object> options = config.compilerOptions();
    // As under Vite's React plugin, a source need not import React, whatever tsc is told.
    String jsx = String.valueOf(options.get("jsx")).toLowerCase(Locale.ROOT);
    boolean otherRuntime =
        jsx.equals("react-jsxdev") || (jsx.equals("react") && !options.containsKey("jsxFactory"));
    if (otherRuntime) {
      options.remove("jsx");
    }
    if (otherRuntime
        || isReferenced(config)
        || config.files().stream().anyMatch(TypeScript::isUtf16)) {
      flags.add("--tsconfig-raw=" + Json.write(Map.of("compilerOptions", options)));
    }
  }

  /** Vite's templates keep the app's options in a file to which tsconfig.json only refers. */
  private static boolean isReferenced(TsConfig config) {
    return !String.valueOf(config.file().getFileName()).matches("[jt]sconfig\\.json");
  }

  private static boolean isUtf16(Path file) {
    try {
      return new String(Files.readAllBytes(file), StandardCharsets.ISO_8859_1).indexOf('\0') >= 0;
    } catch (IOException e) {
      return false;
    }
  }
}
