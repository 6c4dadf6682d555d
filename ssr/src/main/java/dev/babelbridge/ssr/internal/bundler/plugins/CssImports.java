package dev.babelbridge.ssr.internal.bundler.plugins;

import dev.babelbridge.internal.resolve.PercentEscapes;
import dev.babelbridge.ssr.internal.bundler.FileNames;
import dev.babelbridge.ssr.internal.bundler.Link;
import dev.babelbridge.ssr.internal.bundler.Plugin;
import dev.babelbridge.ssr.internal.bundler.Source;
import dev.babelbridge.ssr.internal.esbuild.Import;
import dev.babelbridge.ssr.internal.esbuild.Target;
import dev.babelbridge.ssr.internal.format.OutputFile;
import dev.babelbridge.ssr.internal.styles.CssUrls;
import dev.babelbridge.ssr.internal.styles.StyleNames;
import dev.babelbridge.ssr.internal.styles.Stylesheets;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Reads CSS for esbuild, and follows {@code @import} and {@code composes}.
 *
 * <p>esbuild names a CSS module's classes after its file, and numbers those that clash in the order
 * in which it meets them. So each module is shown to it under a name with a hash of its path. Its
 * classes then have the same names in every build, whatever else that build holds.
 */
record CssImports(Link link) implements Plugin {
  /** Tries the text as it stands, then as a URL, and then as webpack's {@code ~package}. */
  static Optional<Target> find(Link link, Import request) {
    String specifier = request.specifier();
    return Stream.of(specifier, PercentEscapes.decode(specifier), specifier.replaceFirst("^~", ""))
        .distinct()
        .map(path -> link.lookUp(request.of(path)))
        .flatMap(Optional::stream)
        .filter(target -> !target.external())
        .findFirst();
  }

  @Override
  public String resolves() {
    return ".*";
  }

  @Override
  public Optional<Target> resolve(Import request) {
    String specifier = request.specifier();
    if (request.kind().equals("import-statement")) {
      return Optional.of(stylesheet(Path.of(specifier)));
    }
    if (request.kind().equals("url-token")) {
      return Optional.empty();
    }
    if (CssUrls.isExternal(specifier) && !request.kind().equals("composes-from")) {
      return Optional.of(CssAssets.fromRoot(link, request, this::stylesheet));
    }
    return find(link, request).map(to -> stylesheet(Path.of(to.path())));
  }

  private Target stylesheet(Path file) {
    if (!StyleNames.isModule(file)) {
      return Target.file(file, "");
    }
    String hash = OutputFile.of(link.project().relative(file)).digest();
    Path alias =
        file.resolveSibling(FileNames.plainName(file) + "_" + hash.substring(0, 8) + ".css");
    link.build().renamed(alias, file);
    return Target.file(alias, "");
  }

  @Override
  public String loads() {
    return ".*";
  }

  @Override
  public Optional<Source> load(Path file, String suffix) {
    return Optional.of(
        Source.of(file, Stylesheets.of(link.build()).compiled(file).sheet().text(), "css"));
  }

  @Override
  public Source transform(Source source) {
    return StyleNames.isModule(source.file()) ? source.withLoader("local-css") : source;
  }
}
