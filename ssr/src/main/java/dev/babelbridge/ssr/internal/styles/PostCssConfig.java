package dev.babelbridge.ssr.internal.styles;

import dev.babelbridge.internal.json.Fields;
import dev.babelbridge.ssr.internal.project.Problem;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Where a project's PostCSS config is.
 *
 * @param value its content, if it is JSON
 */
record PostCssConfig(Path file, Optional<Object> value) {
  /** In the order of postcss-load-config. */
  private static final List<String> NAMES =
      List.of(
          ("package.json .postcssrc .postcssrc.json .postcssrc.yaml .postcssrc.yml .postcssrc.ts"
                  + " .postcssrc.cts .postcssrc.mts .postcssrc.js .postcssrc.cjs .postcssrc.mjs"
                  + " postcss.config.json postcss.config.ts postcss.config.cts postcss.config.mts"
                  + " postcss.config.js postcss.config.cjs postcss.config.mjs")
              .split(" ", -1));

  /** The nearest config, from the project's folder up to that of its workspace. */
  static Optional<PostCssConfig> find(StyleBuild build) {
    for (Path folder : searched(build)) {
      for (String name : NAMES) {
        Path file = folder.resolve(name);
        if (!build.inputs().isFile(file)) {
          continue;
        }
        if (!name.endsWith(".json") && !(name.equals(".postcssrc") && isJson(build.read(file)))) {
          return Optional.of(new PostCssConfig(file, Optional.empty()));
        }
        Map<String, ?> json = json(file, build).map();
        Object value = name.equals("package.json") ? json.get("postcss") : json;
        if (value != null) {
          return Optional.of(new PostCssConfig(file, Optional.of(value)));
        }
      }
    }
    return Optional.empty();
  }

  private static boolean isJson(String text) {
    return text.isBlank() || text.strip().startsWith("{");
  }

  private static List<Path> searched(StyleBuild build) {
    List<Path> folders = new ArrayList<>();
    int toPackage = 0;
    for (Path folder = build.project().folder(); folder != null; folder = folder.getParent()) {
      folders.add(folder);
      Path manifest = folder.resolve("package.json");
      boolean isPackage = Files.isRegularFile(manifest);
      if (Files.exists(folder.resolve("pnpm-workspace.yaml"))
          || Files.exists(folder.resolve("lerna.json"))
          || (isPackage && build.read(manifest).contains("\"workspaces\""))) {
        return folders;
      }
      toPackage = toPackage == 0 && isPackage ? folders.size() : toPackage;
    }
    return folders.subList(0, Math.max(1, toPackage));
  }

  private static Fields json(Path file, StyleBuild build) {
    String text = build.read(file);
    try {
      return Fields.parse(text.isBlank() ? "{}" : text);
    } catch (IllegalArgumentException e) {
      throw new StyleFailure(Problem.of(file, String.valueOf(e.getMessage())));
    }
  }
}
