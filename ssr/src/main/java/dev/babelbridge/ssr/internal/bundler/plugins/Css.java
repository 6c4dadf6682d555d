package dev.babelbridge.ssr.internal.bundler.plugins;

import dev.babelbridge.ssr.internal.bundler.FileNames;
import dev.babelbridge.ssr.internal.bundler.Link;
import dev.babelbridge.ssr.internal.bundler.Plugin;
import dev.babelbridge.ssr.internal.bundler.Source;
import dev.babelbridge.ssr.internal.esbuild.LinkResult;
import dev.babelbridge.ssr.internal.esbuild.Target;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A script's imports of CSS. Scripts get only class names: all rules go into one stylesheet. */
record Css(Link link) implements Plugin {
  private static final String EXTENSIONS = "css|pcss|postcss";
  static final String FILTER = FileNames.ending(EXTENSIONS);
  private static final Pattern STYLESHEET = Pattern.compile(FILTER);
  private static final Pattern MODULE = Pattern.compile(FileNames.ending("module\\.(?:" + EXTENSIONS + ")"));
  private static final String ALONE = "\\.(?i:" + EXTENSIONS + ")" + Queries.having("url|inline");

  static boolean isStylesheet(String path) {
    return STYLESHEET.matcher(path).find();
  }

  static boolean isModule(Path file) {
    return MODULE.matcher(file.toString()).find();
  }

  private LinkedStyles stylesheets() {
    return link.build().shared(LinkedStyles.class, () -> new LinkedStyles(link.build()));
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
    return Optional.of(
        isModule(file) ? stylesheets().classNames(file) : Source.made(file, "").withLoader("empty"));
  }

  @Override
  public void finish(LinkResult result) {
    // The rules reach the stylesheet, even where package.json denies their file side effects.
    result
        .warnings()
        .removeIf(
            warning ->
                warning.id().equals("ignored-bare-import")
                    && Stream.of(warning.text().split("\"", -1)).anyMatch(Css::isStylesheet));
    List<Path> files =
        result.graph().inRunningOrder(link.entryName()).stream()
            .filter(module -> !module.startsWith("(disabled):") && !module.startsWith(Target.NAMESPACE + ":"))
            .map(link::fileOf)
            .filter(file -> isStylesheet(file.toString()))
            .distinct()
            .toList();
    stylesheets().imported(link.side(), files);
  }
}
