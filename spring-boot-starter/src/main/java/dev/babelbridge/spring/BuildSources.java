package dev.babelbridge.spring;

import dev.babelbridge.Babel;
import dev.babelbridge.Options;
import dev.babelbridge.ssr.Bundler;
import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.net.URISyntaxException;
import java.net.URL;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;

/**
 * What the Maven goal {@code bundle} made the bundle from. It notes that beside {@code
 * target/classes}, so an application in a jar never finds it.
 */
final class BuildSources {
  private final Path file;
  private final Properties settings = new Properties();

  private BuildSources(Path file) {
    this.file = file;
    try (Reader reader = Files.newBufferedReader(file)) {
      settings.load(reader);
    } catch (IOException e) {
      throw new UncheckedIOException("Cannot read " + file, e);
    }
  }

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

  /** The folder with {@code package.json}. */
  Path project() {
    return Path.of(required("workingDirectory"));
  }

  /** A bundler with the build's settings, for development. */
  Bundler.Builder bundler() {
    if (!required("version").equals("1")) {
      throw unreadable();
    }
    Babel.Builder babel = Babel.builder();
    Map<String, String> environment = new HashMap<>(System.getenv());
    environment.putAll(below("env."));
    Bundler.Builder bundler =
        Bundler.builder()
            .babel(babel)
            .project(project())
            .server(Path.of(required("server")))
            .environment(environment)
            .options(options())
            .development(true);
    below("variable.").forEach(bundler::variable);
    optional("client").map(Path::of).ifPresent(bundler::client);
    optional("baseUrl").ifPresent(bundler::baseUrl);
    optional("encoding").map(Charset::forName).ifPresent(bundler::encoding);
    optional("babelVersion").map(Integer::parseInt).ifPresent(babel::babelVersion);
    optional("cacheDirectory").map(Path::of).ifPresent(babel::cacheDir);
    optional("cache").filter("false"::equals).ifPresent(off -> babel.noCache());
    return bundler;
  }

  private Options options() {
    Options.Builder options = Options.builder().set("babelrcRoots", true);
    optional("rootMode").ifPresent(mode -> options.set("rootMode", mode));
    optional("configFile").map(Path::of).ifPresent(options::configFile);
    return options.build();
  }

  private Map<String, String> below(String prefix) {
    Map<String, String> values = new HashMap<>();
    for (String key : settings.stringPropertyNames()) {
      if (key.startsWith(prefix)) {
        values.put(key.substring(prefix.length()), settings.getProperty(key));
      }
    }
    return values;
  }

  private Optional<String> optional(String key) {
    return Optional.ofNullable(settings.getProperty(key));
  }

  private String required(String key) {
    return optional(key).orElseThrow(this::unreadable);
  }

  private IllegalStateException unreadable() {
    return new IllegalStateException(
        file + " is of another format. Give the Maven plugin and the starter the same version.");
  }
}
