package dev.babelbridge.ssr.internal.bundler.plugins;

import dev.babelbridge.ssr.internal.bundler.Plugin;
import dev.babelbridge.ssr.internal.esbuild.LinkResult;
import dev.babelbridge.ssr.internal.esbuild.Target;
import java.nio.charset.StandardCharsets;
import java.util.List;

/**
 * Comments and source maps name files by their way from the project. Where a link leads to the
 * packages, that way tells of the machine's folders, and is cut to {@code node_modules/}.
 */
final class ForeignPaths implements Plugin {
  private static final String PACKAGES = "node_modules/";

  @Override
  public void finish(LinkResult result) {
    List<String> ways =
        result.graph().files().stream()
            .map(file -> file.replace(Target.NAMESPACE + ":", ""))
            .filter(file -> file.startsWith("../") && file.contains("/" + PACKAGES))
            .map(file -> file.substring(0, file.indexOf("/" + PACKAGES) + 1))
            .filter(way -> !way.replace("../", "").isEmpty())
            .distinct()
            .toList();
    for (String way : ways) {
      result
          .files()
          .replaceAll(
              (name, bytes) ->
                  new String(bytes, StandardCharsets.UTF_8)
                      .replace(way + PACKAGES, PACKAGES)
                      .getBytes(StandardCharsets.UTF_8));
    }
  }
}
