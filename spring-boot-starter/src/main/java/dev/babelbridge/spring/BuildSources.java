package dev.babelbridge.spring;

import dev.babelbridge.ssr.Bundler;
import java.io.IOException;
import java.net.URISyntaxException;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;

/**
 * What the Maven goal {@code bundle} made the bundle from. It notes that beside {@code
 * target/classes}, so an application in a jar never finds it.
 */
record BuildSources(Path file) {
  /** The sources of the bundle on the class path, if that is a build's own output folder. */
  static Optional<BuildSources> find(ClassLoader loader) {
    URL manifest = loader.getResource("babel-bridge/manifest.json");
    if (manifest == null || !manifest.getProtocol().equals("file")) {
      return Optional.empty();
    }
    try {
      Path file = Path.of(manifest.toURI().resolve("../../babel-bridge/sources.properties"));
      return Files.isRegularFile(file) ? Optional.of(new BuildSources(file)) : Optional.empty();
    } catch (URISyntaxException | IllegalArgumentException e) {
      return Optional.empty();
    }
  }

  /** A bundler with the build's settings, for development. */
  Bundler.Builder bundler() {
    try {
      return Bundler.builder(file).development(true);
    } catch (IOException e) {
      throw new IllegalStateException("Cannot read " + file + ": " + e.getMessage(), e);
    }
  }
}
