package dev.babelbridge.ssr.internal.bundler.plugins;

import dev.babelbridge.ssr.internal.bundler.Background;
import dev.babelbridge.ssr.internal.bundler.FileNames;
import dev.babelbridge.ssr.internal.bundler.Link;
import dev.babelbridge.ssr.internal.bundler.Plugin;
import dev.babelbridge.ssr.internal.bundler.Source;
import dev.babelbridge.ssr.internal.esbuild.LinkResult;
import dev.babelbridge.ssr.internal.esbuild.Target;
import dev.babelbridge.ssr.internal.styles.StyleNames;
import dev.babelbridge.ssr.internal.styles.Stylesheets;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.Stream;

/** A script's imports of CSS. Scripts get only class names: all rules go into one stylesheet. */
final class Css implements Plugin {
  private static final String FILTER = FileNames.ending(StyleNames.EXTENSIONS);
  private static final String ALONE =
      "\\.(?i:" + StyleNames.EXTENSIONS + ")" + Queries.having("url|inline");

  private final Link link;

  /** Stylesheets are compiled while the scripts link, since a tool may take seconds to start. */
  private final Queue<Background<?>> compiling = new ConcurrentLinkedQueue<>();

  Css(Link link) {
    this.link = link;
  }

  private LinkedStyles stylesheets() {
    return LinkedStyles.of(link.build());
  }

  @Override
  public String loads() {
    return FILTER + "|" + ALONE;
  }

  @Override
  public Optional<Source> load(Path file, String suffix) {
    if (Queries.has(suffix, "url")) {
      return Optional.of(Source.exporting(file, stylesheets().publishAlone(file)));
    }
    if (Queries.has(suffix, "inline")) {
      return Optional.of(Source.exporting(file, stylesheets().inline(file)));
    }
    if (StyleNames.isModule(file)) {
      return Optional.of(stylesheets().classNames(file));
    }
    compiling.add(Background.start(() -> Stylesheets.of(link.build()).compiled(file)));
    return Optional.of(Source.made(file, "").withLoader("empty"));
  }

  @Override
  public void finish(LinkResult result) {
    compiling.forEach(Background::get);
    // The rules reach the stylesheet, even where package.json denies their file side effects.
    result
        .warnings()
        .removeIf(
            warning ->
                warning.id().equals("ignored-bare-import")
                    && Stream.of(warning.text().split("\"", -1))
                        .anyMatch(StyleNames::isStylesheet));
    List<Path> files =
        result.graph().inRunningOrder(link.entryName()).stream()
            .filter(
                module ->
                    !module.startsWith("(disabled):") && !module.startsWith(Target.NAMESPACE + ":"))
            .map(link::fileOf)
            .filter(file -> StyleNames.isStylesheet(file.toString()))
            .distinct()
            .toList();
    stylesheets().imported(link.side(), files);
  }
}
