package dev.babelbridge.ssr.internal.bundler.plugins;

import dev.babelbridge.ssr.internal.bundler.Link;
import dev.babelbridge.ssr.internal.bundler.Plugin;
import dev.babelbridge.ssr.internal.bundler.Side;
import dev.babelbridge.ssr.internal.esbuild.LinkResult;
import dev.babelbridge.ssr.internal.project.Problem;
import dev.babelbridge.ssr.internal.project.Project;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** Warns of a script that is slow to download, and names what fills it. */
record LargeChunks(Link link) implements Plugin {
  private static final int LIMIT = 500_000;
  private static final int PARTS_NAMED = 5;

  @Override
  public void finish(LinkResult result) {
    if (link.side() != Side.CLIENT || link.project().development()) {
      return;
    }
    result
        .files()
        .forEach(
            (name, bytes) -> {
              LinkResult.Chunk chunk = result.chunks().get(name);
              if (chunk != null && name.endsWith(".js") && bytes.length > LIMIT) {
                warn(name, bytes.length, chunk);
              }
            });
  }

  private void warn(String name, int size, LinkResult.Chunk chunk) {
    Project project = link.project();
    Map<String, Integer> parts = new TreeMap<>();
    chunk
        .sizes()
        .forEach(
            (module, bytes) ->
                parts.merge(
                    project
                        .packageOf(link.fileOf(module))
                        .map(Packages::nameOf)
                        .orElse("the app's own code"),
                    bytes,
                    Integer::sum));
    String largest =
        parts.entrySet().stream()
            .sorted(Map.Entry.<String, Integer>comparingByValue().reversed())
            .limit(PARTS_NAMED)
            .map(part -> part.getKey() + " " + part.getValue() / 1000 + " KB")
            .collect(Collectors.joining(", "));
    String reason =
        "the chunk %s has %d KB, which is over %d. Its largest parts are %s. Load what the first"
            + " page does not need with import()";
    Path entry = link.fileOf(chunk.entry());
    String text = reason.formatted(name, size / 1000, LIMIT / 1000, largest);
    link.build().findings().warn(Problem.of(Files.isRegularFile(entry) ? entry : null, text));
  }
}
