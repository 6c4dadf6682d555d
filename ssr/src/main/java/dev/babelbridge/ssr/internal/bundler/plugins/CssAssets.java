package dev.babelbridge.ssr.internal.bundler.plugins;

import dev.babelbridge.internal.resolve.PercentEscapes;
import dev.babelbridge.ssr.internal.bundler.Link;
import dev.babelbridge.ssr.internal.bundler.Plugin;
import dev.babelbridge.ssr.internal.esbuild.Import;
import dev.babelbridge.ssr.internal.esbuild.Target;
import dev.babelbridge.ssr.internal.project.Problem;
import dev.babelbridge.ssr.internal.project.Project;
import dev.babelbridge.ssr.internal.styles.CssUrls;
import dev.babelbridge.ssr.internal.styles.Stylesheets;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Function;

/**
 * A stylesheet's {@code url()}s, each of which becomes a hashed file.
 *
 * @param assets publishes a file, and gives its URL
 */
record CssAssets(Link link, Function<Path, String> assets) implements Plugin {
  @Override
  public String resolves() {
    return ".*";
  }

  @Override
  public Optional<Target> resolve(Import request) {
    String url = request.specifier();
    if (!request.kind().equals("url-token")) {
      return Optional.empty();
    }
    if (CssUrls.isExternal(url)) {
      String suffix = url.replaceFirst("^[^?#]*", "");
      return Optional.of(
          fromRoot(link, request, file -> Target.external(assets.apply(file) + suffix)));
    }
    return CssImports.find(link, request)
        .map(to -> Target.external(assets.apply(Path.of(to.path())) + to.suffix()))
        .or(() -> tolerated(request));
  }

  /** Tailwind makes a rule of {@code bg-[url(a.png)]} wherever it finds that, also in a manual. */
  private Optional<Target> tolerated(Import request) {
    String url = request.specifier();
    Path file = link.fileOf(request.importer());
    if (!Stylesheets.of(link.build()).compiled(file).sheet().invented(url)) {
      return Optional.empty();
    }
    String reason =
        "a generated rule has url(%s), which names no file from here and is left as it is";
    link.build().findings().warn(Problem.of(file, reason.formatted(url)));
    return Optional.of(Target.external(url));
  }

  /**
   * A path from the root names a file in the public folder, which lies below the base URL, or else
   * one in the project. Any other URL is the browser's to look up.
   */
  static Target fromRoot(Link link, Import request, Function<Path, Target> inProject) {
    String url = request.specifier();
    Project project = link.project();
    if (!url.matches("(?s)/[^/].*")) {
      return Target.external(url);
    }
    String path = PercentEscapes.decode(url.substring(1).replaceFirst("(?s)[?#].*", ""));
    if (project.publicFolder().flatMap(folder -> below(link, folder, path)).isPresent()) {
      return Target.external(project.baseUrl() + url.substring(1));
    }
    return below(link, project.folder(), path).map(inProject).orElse(Target.external(url));
  }

  private static Optional<Path> below(Link link, Path folder, String path) {
    try {
      return Optional.of(folder.resolve(path).normalize())
          .filter(file -> file.startsWith(folder) && link.build().inputs().isFile(file));
    } catch (InvalidPathException e) {
      return Optional.empty();
    }
  }
}
