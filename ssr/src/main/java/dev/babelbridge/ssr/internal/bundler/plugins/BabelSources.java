package dev.babelbridge.ssr.internal.bundler.plugins;

import dev.babelbridge.ssr.internal.bundler.Link;
import dev.babelbridge.ssr.internal.bundler.Plugin;
import dev.babelbridge.ssr.internal.bundler.Side;
import dev.babelbridge.ssr.internal.bundler.Source;
import dev.babelbridge.ssr.internal.esbuild.LinkResult;
import java.nio.file.Path;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;

/**
 * Compiles the sources that a Babel config applies to. Any other is left to esbuild, unless esbuild
 * cannot read it.
 */
final class BabelSources implements Plugin {
  private static final Pattern FLOW = Pattern.compile("(?m)^\\s*(//|/?\\*+)\\s*@flow\\b");
  private static final Pattern SYNTAX_ERROR =
      Pattern.compile("^(Expected|Unexpected|Syntax error|Unterminated|The (character|constant))");

  private final Link link;
  private final SourceCompiler compiler;
  private final Set<Path> unreadable = ConcurrentHashMap.newKeySet();
  private final Set<Path> leftAlone = ConcurrentHashMap.newKeySet();

  BabelSources(Link link) {
    this.link = link;
    this.compiler =
        link.build().shared(SourceCompiler.class, () -> new SourceCompiler(link.build()));
  }

  @Override
  public Source transform(Source source) {
    Path file = source.file();
    if (!source.isScript() || source.made() || !link.project().owns(file)) {
      return source;
    }
    boolean flow =
        source.loader().equals("jsx")
            && (unreadable.contains(file)
                || (source.text().contains("@flow") && FLOW.matcher(source.text()).find()));
    if (flow || compiler.hasWorkIn(source)) {
      return compiler.compile(source, link.side() == Side.SERVER);
    }
    if (source.loader().equals("jsx")) {
      leftAlone.add(file);
    }
    return source;
  }

  @Override
  public boolean review(LinkResult result) {
    return unreadable.addAll(
        result.errors().stream()
            .filter(error -> SYNTAX_ERROR.matcher(error.text()).find())
            .map(error -> link.fileOf(error.file()))
            .filter(leftAlone::contains)
            .toList());
  }
}
