package dev.babelbridge.ssr.internal.bundler.plugins;

import dev.babelbridge.ssr.internal.bundler.Link;
import dev.babelbridge.ssr.internal.bundler.Plugin;
import dev.babelbridge.ssr.internal.bundler.Side;
import java.util.List;

/** The plugins of a link, in the order in which they are asked. */
public final class Plugins {
  private Plugins() {}

  public static List<Plugin> of(Link link) {
    return link.side() == Side.STYLES ? forStyles(link) : forScripts(link);
  }

  private static List<Plugin> forScripts(Link link) {
    return List.of(
        new Targets(link),
        new Aliases(link),
        new TypeScript(link),
        new EntryFiles(link),
        new Pages(link),
        new Queries(link),
        new RootPaths(link),
        new NodeModules(link),
        new RequiredPackages(link),
        new SideEffects(link),
        new Unsupported(link),
        new Css(link),
        new SvgComponents(link),
        new BabelSources(link),
        new Env(link),
        new Glob(link),
        new ZodImports(link),
        new Workers(link),
        new FileUrls(link),
        new RawAndUrl(link),
        new Media(link),
        new JsonFiles(link),
        new OneScript(link),
        new LazyModules(link),
        new DefaultImports(link),
        new OneReact(link),
        new LargeChunks(link),
        new ViteConfig(link),
        new ForeignPaths());
  }

  private static List<Plugin> forStyles(Link link) {
    return List.of(
        new Targets(link),
        new Aliases(link),
        new TypeScript(link),
        new Unsupported(link),
        new CssImports(link),
        new CssMessages(link));
  }
}
