package dev.babelbridge.ssr.internal.bundler.plugins;

import dev.babelbridge.ssr.internal.bundler.Link;
import dev.babelbridge.ssr.internal.bundler.Plugin;
import dev.babelbridge.ssr.internal.esbuild.Import;
import dev.babelbridge.ssr.internal.esbuild.Target;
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
    if (!request.kind().equals("url-token") || CssImports.isLeftAlone(request.specifier())) {
      return Optional.empty();
    }
    return CssImports.find(link, request)
        .map(to -> Target.external(assets.apply(Path.of(to.path())) + to.suffix()));
  }
}
