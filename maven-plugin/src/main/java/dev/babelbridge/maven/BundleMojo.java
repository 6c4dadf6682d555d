package dev.babelbridge.maven;

import static dev.babelbridge.maven.ErrorLog.count;

import dev.babelbridge.build.SourceFiles;
import dev.babelbridge.ssr.BundleException;
import dev.babelbridge.ssr.BundleResult;
import dev.babelbridge.ssr.Bundler;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import org.apache.maven.plugin.MojoExecutionException;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;
import org.jspecify.annotations.Nullable;

/**
 * Bundles an app for server rendering and for the browser, and puts the bundle on the class path.
 * It needs the project's npm packages, with esbuild among them, and no Node.
 */
@Mojo(name = "bundle", defaultPhase = LifecyclePhase.GENERATE_RESOURCES, threadSafe = true)
@SuppressWarnings("NullAway.Init") // Maven sets the parameters.
public final class BundleMojo extends BabelMojo {
  /** Spring Boot or a servlet container hands any file in these to whoever asks for it. */
  private static final List<String> SERVED =
      List.of("static", "public", "resources", "META-INF/resources");

  /**
   * The module that exports render, as a path from the workingDirectory. The default is the script
   * named server or entry-server in src/main/js, or else in src.
   */
  @Parameter(property = "babel.server")
  @Nullable String server;

  /**
   * The module that runs in the browser, as a path from the workingDirectory. The default is the
   * script named client or entry-client in src/main/js or src, if there is one.
   */
  @Parameter(property = "babel.client")
  @Nullable String client;

  /** The bundle's folder. It holds server code, so it must not be served. */
  @Parameter(
      property = "babel.bundleDirectory",
      defaultValue = "${project.build.outputDirectory}/babel-bridge")
  File bundleDirectory;

  /** Where browsers find the bundle's public files: the app's context path, or a CDN's URL. */
  @Parameter(property = "babel.baseUrl", defaultValue = "/")
  String baseUrl;

  /**
   * The names of the environment variables whose values are written into the code, for
   * process.env.NAME and import.meta.env.NAME. Anyone can read those that the browser's code uses.
   */
  @Parameter(property = "babel.variables")
  List<@Nullable String> variables = List.of();

  @Parameter(defaultValue = "${project.build.outputDirectory}", readonly = true, required = true)
  File classesDirectory;

  @Override
  void run() throws MojoExecutionException, MojoFailureException {
    Optional<Path> entry = entry("server", server);
    if (entry.isEmpty()) {
      if (isParent()) {
        getLog().info("No app to bundle in " + cwd());
        return;
      }
      throw new MojoFailureException(
          "Found no server entry in %s. Add src/main/js/server.jsx, or name the file in <server>"
              .formatted(cwd()));
    }
    Path out = absolute(bundleDirectory);
    refuseServedFolder(out);
    BundleSettings settings = settings(entry.get());
    WarmCompilers.Key key = key(List.of(settings, out));
    Optional<Bundler> warm = WarmCompilers.SHARED.take(key, Bundler.class);
    Bundler bundler = warm.orElseGet(() -> bundler(settings, out));
    boolean worthKeeping = true;
    try {
      BundleResult result = bundler.bundle();
      worthKeeping = warm.isPresent() || result.compiled() > 0;
      report(result);
    } catch (BundleException e) {
      ErrorLog errors = new ErrorLog(getLog());
      e.problems().forEach(p -> errors.add(p.file(), p.line(), p.column(), p.reason(), p.frame()));
      errors.failIfAny("The bundler");
      throw new MojoFailureException(e.getMessage(), e);
    } finally {
      WarmCompilers.SHARED.release(key, bundler, bundler::close, worthKeeping);
    }
    refresh(out);
    store(settings);
  }

  private Optional<Path> entry(String side, @Nullable String named) throws MojoFailureException {
    return named == null || named.isBlank()
        ? EntryFinder.find(cwd(), side)
        : Optional.of(cwd().resolve(named).normalize());
  }

  private void refuseServedFolder(Path out) throws MojoFailureException {
    for (String name : SERVED) {
      if (out.startsWith(absolute(classesDirectory).resolve(name))) {
        throw new MojoFailureException(
            "The bundleDirectory %s must lie outside %s/, where anyone could fetch its server code"
                .formatted(out, name));
      }
    }
  }

  private BundleSettings settings(Path serverEntry) throws MojoFailureException {
    Map<String, String> named = new TreeMap<>(environment());
    named
        .keySet()
        .retainAll(variables.stream().filter(Objects::nonNull).map(String::strip).toList());
    return new BundleSettings(
        cwd(),
        serverEntry,
        entry("client", client).orElse(null),
        baseUrl,
        named,
        declaredVariables(),
        charset(),
        configFile == null ? null : absolute(configFile),
        rootMode,
        babelVersion,
        cache,
        cacheDirectory == null ? null : absolute(cacheDirectory));
  }

  private Bundler bundler(BundleSettings settings, Path out) {
    Bundler.Builder builder =
        Bundler.builder()
            .babel(babel())
            .environment(environment())
            .options(configOptions().build())
            .encoding(settings.encoding())
            .server(settings.server())
            .baseUrl(settings.baseUrl())
            .onImageProgress(new ImageProgressLog(getLog()))
            .out(out);
    Optional.ofNullable(settings.client()).ifPresent(builder::client);
    settings.variables().forEach(builder::variable);
    return builder.build();
  }

  private void report(BundleResult result) {
    result.warnings().forEach(warning -> warning.lines().forEach(getLog()::warn));
    getLog()
        .info(
            "Bundled %s (%s from the cache) to %s%s"
                .formatted(
                    count(result.sources(), "source"),
                    result.sources() - result.compiled(),
                    result.folder(),
                    result.changed() ? "" : ", which was up to date"));
  }

  /** Outside the classes' folder, so that no path of this machine gets into the jar. */
  private void store(BundleSettings settings) throws MojoExecutionException {
    Path file = absolute(buildDirectory).resolve("babel-bridge/sources.properties");
    try {
      settings.write(file);
    } catch (IOException e) {
      throw new MojoExecutionException("Cannot write " + file + ": " + SourceFiles.reason(e), e);
    }
  }
}
