package dev.babelbridge.ssr.internal.bundler.plugins;

import dev.babelbridge.ssr.internal.bundler.Link;
import dev.babelbridge.ssr.internal.bundler.Plugin;
import dev.babelbridge.ssr.internal.bundler.Side;
import dev.babelbridge.ssr.internal.project.AppSettings;
import java.util.List;

/** What each side's code must run on, and which build of a package it gets. */
record Targets(Link link) implements Plugin {
  /** The outputs are named as if they lay in the project's folder, so a map's paths start there. */
  @Override
  public void configure(List<String> flags) {
    flags.addAll(List.of("--bundle", "--outdir=.", "--format=esm"));
    if (link.side() == Side.STYLES) {
      styles(flags);
      return;
    }
    flags.addAll(List.of("--target=es2022", "--define:global=globalThis"));
    flags.add("--resolve-extensions=.tsx,.ts,.jsx,.js,.mjs,.mts,.cjs,.css,.json");
    if (link.side() == Side.SERVER) {
      server(flags);
    } else {
      browser(flags);
    }
  }

  /** Names are kept, for stack traces. */
  private void server(List<String> flags) {
    boolean development = link.project().development();
    flags.addAll(List.of("--platform=neutral", "--main-fields=module,main", conditions("worker")));
    flags.addAll(List.of("--out-extension:.js=.mjs", "--sourcemap=linked"));
    flags.add("--sources-content=" + development);
    if (!development) {
      flags.add("--minify-syntax");
    }
  }

  /** By default there is no map: it would show what {@code import.meta.env.SSR} keeps out. */
  private void browser(List<String> flags) {
    flags.addAll(List.of("--platform=browser", conditions("browser")));
    if (!link.project().development()) {
      flags.add("--minify");
    }
    if (link.side() == Side.CLIENT) {
      flags.addAll(
          List.of("--splitting", "--entry-names=[name]-[hash]", "--chunk-names=chunk-[hash]"));
      switch (link.project().sourceMaps()) {
        case PUBLIC -> flags.add("--sourcemap=linked");
        case HIDDEN -> flags.add("--sourcemap=external");
        case NONE -> {}
      }
    }
  }

  /** Identifiers are not minified: those of CSS modules must equal what the scripts have. */
  private void styles(List<String> flags) {
    flags.addAll(List.of("--target=chrome100,firefox100,safari15", conditions("style")));
    if (!link.project().development()) {
      flags.addAll(List.of("--minify-syntax", "--minify-whitespace"));
    }
  }

  private String conditions(String side) {
    return "--conditions=" + side + ",module," + AppSettings.nodeEnv(link.project().development());
  }
}
