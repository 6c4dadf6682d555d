package dev.babelbridge.maven;

import dev.babelbridge.build.FileDigests;
import dev.babelbridge.buildsteps.CompileStep;
import dev.babelbridge.buildsteps.StepFailure;
import dev.babelbridge.buildsteps.StepLog;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;
import org.jspecify.annotations.Nullable;

/**
 * Compiles JavaScript and TypeScript by the project's Babel config, and puts the images and videos
 * that it imports beside it, at their URLs.
 */
@Mojo(name = "compile", defaultPhase = LifecyclePhase.GENERATE_RESOURCES, threadSafe = true)
@SuppressWarnings("NullAway.Init") // Maven sets the parameters.
public final class CompileMojo extends BabelMojo {
  /**
   * The folder of the sources. Where the default does not exist, it is the folder src of a
   * workingDirectory inside the module.
   */
  @Parameter(property = "babel.sourceDirectory", defaultValue = "${project.basedir}/src/main/js")
  File sourceDirectory;

  /** The folder that is served at the URL "/". */
  @Parameter(
      property = "babel.outputDirectory",
      defaultValue = "${project.build.outputDirectory}/static")
  File outputDirectory;

  /** Ant patterns of the sources to compile. The default is all JavaScript and TypeScript. */
  @Parameter List<String> includes = List.of();

  /** Ant patterns of sources to leave out. */
  @Parameter List<String> excludes = List.of();

  /** Writes a source map beside each file, whatever the Babel config says. */
  @Parameter(property = "babel.sourceMaps", defaultValue = "false")
  boolean sourceMaps;

  /** Keeps import and export for the browser, unless the config sets preset-env's "modules". */
  @Parameter(property = "babel.esModules", defaultValue = "false")
  boolean esModules;

  /** Babel's environment. The default is BABEL_ENV, or NODE_ENV, or "development". */
  @Parameter(property = "babel.envName")
  @Nullable String envName;

  @Parameter(defaultValue = "${mojoExecution.executionId}", readonly = true, required = true)
  String executionId;

  @Override
  void run(StepLog log) throws StepFailure, MojoFailureException, InterruptedException {
    Path from = sourceFolder();
    Path to = absolute(outputDirectory);
    try {
      new CompileStep(
              settings(), from, to, sourceMaps, esModules, envName, "babel-bridge-maven-plugin")
          .run(
              SourceScanner.scan(from, includes, excludes),
              build -> build.prune(listFolder(to), executionId),
              log);
    } finally {
      refresh(to);
    }
  }

  private Path sourceFolder() {
    Path module = absolute(basedir);
    Path named = absolute(sourceDirectory);
    boolean unset = named.equals(module.resolve("src/main/js")) && !Files.exists(named);
    boolean ownFolder = cwd().startsWith(module) && !cwd().equals(module);
    return unset && ownFolder ? cwd().resolve("src") : named;
  }

  /**
   * One folder for each output folder, named by its place in the build, so that a copy of a built
   * project finds its lists. Those of earlier releases are found by this name too.
   */
  private Path listFolder(Path output) {
    Path build = absolute(buildDirectory);
    String place = build.toUri().relativize(output.toUri()).getPath().replaceFirst("/$", "");
    return build.resolve("maven-status/babel-bridge/" + FileDigests.ofText(place).substring(48));
  }
}
