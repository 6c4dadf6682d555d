package dev.babelbridge.ssr.internal.bundler.plugins;

import dev.babelbridge.build.SourceFiles;
import dev.babelbridge.ssr.internal.bundler.Link;
import dev.babelbridge.ssr.internal.bundler.Plugin;
import dev.babelbridge.ssr.internal.esbuild.ImportGraph;
import dev.babelbridge.ssr.internal.esbuild.LinkResult;
import dev.babelbridge.ssr.internal.project.Project;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** Hooks fail with two copies of React, so a linked package gets the project's and not its own. */
record OneReact(Link link) implements Plugin {
  @Override
  public void configure(List<String> flags) {
    Project project = link.project();
    for (String name : List.of("react", "react-dom")) {
      if (!project.alias().containsKey(name) && project.installed(name).isPresent()) {
        flags.add("--alias:" + name + "=" + name);
      }
    }
  }

  @Override
  public void finish(LinkResult result) {
    List<String> copies =
        result.graph().files().stream()
            .filter(
                module ->
                    module.contains("/cjs/react.")
                        && module.matches(".*/cjs/react\\.(production(\\.min)?|development)\\.js"))
            .sorted()
            .toList();
    if (copies.size() < 2) {
      return;
    }
    List<String> homes =
        copies.stream()
            .map(copy -> copy.substring(0, copy.lastIndexOf("/cjs/")))
            .distinct()
            .toList();
    if (homes.size() < 2) {
      return;
    }
    Optional<Path> own = link.project().installed("react").map(SourceFiles::realPath);
    String other =
        homes.stream()
            .filter(home -> !own.equals(Optional.of(link.fileOf(home))))
            .findFirst()
            .orElseThrow();
    String reason =
        "this brings a second copy of React, with which hooks fail. The copies are %s. Install"
            + " react in the project itself, and import it by that name everywhere";
    for (String importer : result.graph().files()) {
      for (ImportGraph.Edge edge : result.graph().importsOf(importer)) {
        if (edge.path().startsWith(other + "/") && !importer.startsWith(other + "/")) {
          String text = reason.formatted(String.join(" and ", homes));
          link.build().findings().warn(ScriptText.atImport(link, importer, edge.specifier(), text));
          return;
        }
      }
    }
  }
}
