package dev.babelbridge.ssr.internal.bundler.plugins;

import dev.babelbridge.ssr.internal.bundler.Link;
import dev.babelbridge.ssr.internal.bundler.Plugin;
import dev.babelbridge.ssr.internal.esbuild.Import;
import dev.babelbridge.ssr.internal.esbuild.Target;
import java.nio.file.Path;
import java.util.Optional;

/** Brings an import such as {@code a.js?url} to the plugins, also where the file is a package's. */
record Queries(Link link) implements Plugin {
  private static final String NAMES = "raw|url|inline|no-inline|react|worker|sharedworker|init";

  /** A filter for the paths whose query has one of these names. */
  static String having(String names) {
    return "\\?([^/]*&)?(" + names + ")(=?&[^/]*|=|=true)?$";
  }

  static boolean has(String suffix, String name) {
    return suffix.matches(having(name));
  }

  @Override
  public String resolves() {
    return having(NAMES);
  }

  @Override
  public Optional<Target> resolve(Import request) {
    String specifier = request.specifier();
    int query = specifier.lastIndexOf('?');
    Import plain = request.of(specifier.substring(0, query));
    return new RootPaths(link)
        .resolve(plain)
        .or(() -> link.lookUp(plain))
        .filter(target -> !target.external())
        .map(target -> made(link, Path.of(target.path()), specifier.substring(query)));
  }

  /** The module for a file with a query. */
  static Target made(Link link, Path file, String query) {
    return Target.made(link.project().relative(file), query).withoutSideEffects();
  }
}
