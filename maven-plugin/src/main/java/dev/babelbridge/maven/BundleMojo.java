package dev.babelbridge.maven;

import dev.babelbridge.buildsteps.BundleStep;
import dev.babelbridge.buildsteps.InstallStep;
import dev.babelbridge.buildsteps.StepFailure;
import dev.babelbridge.buildsteps.StepLog;
import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;
import org.jspecify.annotations.Nullable;

/**
 * Bundles an app for server rendering and for the browser, and puts the bundle on the class path.
 * It installs the packages of package-lock.json, with esbuild among them, and needs no Node.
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

  /**
   * Installs the packages of package-lock.json, if node_modules is absent or out of date. One that
   * npm, pnpm or Yarn made is never touched.
   */
  @Parameter(property = "babel.install", defaultValue = "true")
  boolean install;

  @Parameter(defaultValue = "${settings.offline}", readonly = true)
  boolean offline;

  @Parameter(defaultValue = "${project.build.outputDirectory}", readonly = true, required = true)
  File classesDirectory;

  @Override
  void run(StepLog log) throws StepFailure, MojoFailureException, InterruptedException {
    Path out = absolute(bundleDirectory);
    refuseServedFolder(out);
    List<String> names = variables.stream().map(name -> Objects.toString(name, "")).toList();
    BundleStep step = new BundleStep(settings(), out, server, client, baseUrl, mode, names);
    if (isParent() && !step.hasApp(log)) {
      log.info("No app to bundle in " + cwd());
      return;
    }
    if (install) {
      new InstallStep(settings(), offline).run(log);
    }
    step.run(log);
    step.saveSettings(absolute(buildDirectory));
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
}
