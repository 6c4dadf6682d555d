package dev.babelbridge.ssr.internal.bundler.plugins;

import dev.babelbridge.ssr.internal.bundler.FileNames;
import dev.babelbridge.ssr.internal.bundler.Link;
import dev.babelbridge.ssr.internal.bundler.Plugin;
import dev.babelbridge.ssr.internal.bundler.Source;
import java.nio.file.Path;
import java.util.Optional;

/** JSON, in any encoding that a source may have. */
record JsonFiles(Link link) implements Plugin {
  @Override
  public String loads() {
    return FileNames.ending("json");
  }

  @Override
  public Optional<Source> load(Path file, String suffix) {
    return Optional.of(Source.of(file, link.build().read(file).orElse("{}"), "json"));
  }
}
