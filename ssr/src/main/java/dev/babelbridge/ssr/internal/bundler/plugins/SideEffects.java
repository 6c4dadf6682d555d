package dev.babelbridge.ssr.internal.bundler.plugins;

import dev.babelbridge.ssr.internal.bundler.Link;
import dev.babelbridge.ssr.internal.bundler.Plugin;
import dev.babelbridge.ssr.internal.esbuild.Import;
import dev.babelbridge.ssr.internal.esbuild.LinkResult;
import dev.babelbridge.ssr.internal.esbuild.Target;
import java.nio.file.Path;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * An app's own {@code import "./setup"} runs, even if its package.json says {@code "sideEffects":
 * false}. That field is a promise to those who import the package.
 */
final class SideEffects implements Plugin {
  private static final Pattern IGNORED =
      Pattern.compile(
          "Ignoring this import because \"(.*)\" was marked as having no side effects.*");

  private final Link link;
  private final Set<Path> kept = ConcurrentHashMap.newKeySet();

  SideEffects(Link link) {
    this.link = link;
  }

  @Override
  public String resolves() {
    return kept.isEmpty() ? "" : ".*";
  }

  @Override
  public Optional<Target> resolve(Import request) {
    return link.project().owns(link.fileOf(request.importer()))
        ? link.lookUp(request)
            .filter(target -> !target.external() && kept.contains(Path.of(target.path())))
            .map(target -> Target.file(Path.of(target.path()), ""))
        : Optional.empty();
  }

  @Override
  public boolean review(LinkResult result) {
    return kept.addAll(
        result.warnings().stream()
            .map(warning -> IGNORED.matcher(warning.text()))
            .filter(Matcher::matches)
            .map(match -> link.fileOf(match.group(1)))
            .filter(link.project()::owns)
            .toList());
  }
}
