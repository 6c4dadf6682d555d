package dev.babelbridge.ssr.internal.bundler.plugins;

import dev.babelbridge.ssr.internal.bundler.FileNames;
import dev.babelbridge.ssr.internal.bundler.Link;
import dev.babelbridge.ssr.internal.bundler.Plugin;
import dev.babelbridge.ssr.internal.bundler.Source;
import dev.babelbridge.ssr.internal.esbuild.Hooks;
import java.nio.file.Path;
import java.util.Optional;

/** Refuses the languages that are not compiled, at the line that imports them. */
record Unsupported(Link link) implements Plugin {
  private static final String FILTER = FileNames.ending("less|styl|stylus|vue|svelte|astro|mdx");

  @Override
  public String loads() {
    return FILTER;
  }

  @Override
  public Optional<Source> load(Path file, String suffix) {
    link.build().inputs().dependOn(file);
    String reason =
        switch (FileNames.extension(file)) {
          case ".vue", ".svelte", ".astro" ->
              "only React and plain scripts are bundled. Rewrite it as a component";
          case ".mdx" -> "MDX is not compiled. Compile it first, and import the script";
          default ->
              "Less and Stylus are not compiled. Compile it first and import the CSS, or use Sass";
        };
    throw new Hooks.Refusal(link.project().relative(file) + " cannot be imported: " + reason);
  }
}
