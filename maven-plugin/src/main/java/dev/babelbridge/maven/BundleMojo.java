package dev.babelbridge.maven;

import static dev.babelbridge.maven.ErrorLog.count;

import dev.babelbridge.build.SourceFiles;
import dev.babelbridge.ssr.BundleException;
import dev.babelbridge.ssr.BundleResult;
import dev.babelbridge.ssr.Bundler;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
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

  /**
   * Where browsers find the bundle's public files: the app's context path, or a CDN's URL. The
   * default is that of babel-bridge.json, or else /.
   */
  @Parameter(property = "babel.baseUrl")
  @Nullable String baseUrl;

  /** Chooses the .env files, and is import.meta.env.MODE. The default is production. */
  @Parameter(property = "babel.mode")
  @Nullable String mode;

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
    Path out = absolute(bundleDirectory);
    refuseServedFolder(out);
    Bundler.Builder builder = builder(out);
    WarmCompilers.Key key =
        key(Arrays.asList(out, server, client, baseUrl, mode, variables, charset(), configFile, rootMode));
    Optional<Bundler> warm = WarmCompilers.SHARED.take(key, Bundler.class);
    Bundler bundler = warm.orElseGet(builder::build);
    boolean worthKeeping = warm.isPresent();
    try {
      if (isParent() && !bundler.hasApp()) {
        getLog().info("No app to bundle in " + cwd());
        return;
      }
      worthKeeping = true;
      BundleResult result = bundler.bundle();
      worthKeeping = warm.isPresent() || result.compiled() > 0 || result.changed();
      report(result);
      store(bundler);
    } catch (BundleException e) {
      ErrorLog errors = new ErrorLog(getLog());
      e.problems().forEach(p -> errors.add(p.file(), p.line(), p.column(), p.reason(), p.frame()));
      errors.failIfAny("The bundler");
      throw new MojoFailureException(e.getMessage(), e);
    } finally {
      WarmCompilers.SHARED.release(key, bundler, bundler::close, worthKeeping);
    }
    refresh(out);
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

  private Bundler.Builder builder(Path out) throws MojoFailureException {
    Bundler.Builder builder =
        Bundler.builder()
            .babel(babel())
            .environment(environment())
            .options(configOptions().build())
            .encoding(charset())
            .findClient(true)
            .keepPrevious(false)
            .onImageProgress(new ImageProgressLog(getLog()))
            .out(out);
    given(server).map(Path::of).ifPresent(builder::server);
    given(client).map(Path::of).ifPresent(builder::client);
    given(baseUrl).ifPresent(builder::baseUrl);
    given(mode).ifPresent(builder::mode);
    variables.forEach(name -> given(name).ifPresent(builder::variable));
    return builder;
  }

  private static Optional<String> given(@Nullable String parameter) {
    return Optional.ofNullable(parameter).map(String::strip).filter(text -> !text.isEmpty());
  }

  private void report(BundleResult result) {
    result.warnings().forEach(warning -> warning.lines().forEach(getLog()::warn));
    getLog()
        .info(
            "Bundled %s (%s from the cache) to %s%s"
                .formatted(
                    count(result.sources(), "source"),
                    result.cached(),
                    result.folder(),
                    result.changed() ? "" : ", which was up to date"));
  }

  /** Outside the classes' folder, so that no path of this machine gets into the jar. */
  private void store(Bundler bundler) throws MojoExecutionException {
    Path file = absolute(buildDirectory).resolve("babel-bridge/sources.properties");
    try {
      bundler.saveSettings(file);
    } catch (IOException e) {
      throw new MojoExecutionException("Cannot write " + file + ": " + SourceFiles.reason(e), e);
    }
  }
}
