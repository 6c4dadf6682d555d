package dev.babelbridge.ssr.internal.bundler.plugins;

import dev.babelbridge.ssr.internal.bundler.Link;
import dev.babelbridge.ssr.internal.bundler.Plugin;
import dev.babelbridge.ssr.internal.esbuild.Import;
import dev.babelbridge.ssr.internal.esbuild.Target;
import dev.babelbridge.ssr.internal.project.Project;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * An import such as {@code /logo.svg} names a file in the public folder, or else in the project.
 */
record RootPaths(Link link) implements Plugin {
  @Override
  public String resolves() {
    return "^/[^/]";
  }

  @Override
  public Optional<Target> resolve(Import request) {
    Project project = link.project();
    if (!request.specifier().matches("/[^/].*") || !project.owns(link.fileOf(request.importer()))) {
      return Optional.empty();
    }
    return Stream.concat(project.publicFolder().stream(), Stream.of(project.folder()))
        .map(from -> new Import("." + request.specifier(), "", from.toString(), request.kind()))
        .map(link::lookUp)
        .flatMap(Optional::stream)
        .findFirst();
  }
}
