package dev.babelbridge.maven;

import dev.babelbridge.Babel;
import dev.babelbridge.Options;
import dev.babelbridge.internal.files.Disk;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.maven.plugin.AbstractMojo;
import org.apache.maven.plugin.MojoExecutionException;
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
public final class CompileMojo extends AbstractMojo {
  /** The folder of the sources. */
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

  /** Babel's environment. The default is BABEL_ENV, or NODE_ENV, or "development". */
  @Parameter(property = "babel.envName")
  @Nullable String envName;

  /** The project-wide Babel config, in place of the nearest babel.config.* file. */
  @Parameter(property = "babel.configFile")
  @Nullable File configFile;

  /** Babel's rootMode. With "root", the folders above the module are not searched for a config. */
  @Parameter(property = "babel.rootMode", defaultValue = "upward-optional")
  String rootMode;

  /** 7 or 8. The default is the version of the project's Babel core package, or else 7. */
  @Parameter(property = "babel.babelVersion")
  @Nullable Integer babelVersion;

  /** How many files of this module are compiled at once. The default is one per core. */
  @Parameter(property = "babel.threads")
  @Nullable Integer threads;

  /** Whether results are kept between builds. */
  @Parameter(property = "babel.cache", defaultValue = "true")
  boolean cache;

  /** Where results are kept. The default is BABEL_BRIDGE_CACHE_DIR, or the user's cache folder. */
  @Parameter(property = "babel.cacheDirectory")
  @Nullable File cacheDirectory;

  /** Does nothing. */
  @Parameter(property = "babel.skip", defaultValue = "false")
  boolean skip;

  @Parameter(defaultValue = "${project.basedir}", readonly = true, required = true)
  File basedir;

  @Parameter(defaultValue = "${project.build.directory}", readonly = true, required = true)
  File buildDirectory;

  @Parameter(defaultValue = "${mojoExecution.executionId}", readonly = true, required = true)
  String executionId;

  @Override
  public void execute() throws MojoExecutionException, MojoFailureException {
    if (skip) {
      getLog().info("Skipping Babel");
      return;
    }
    Path from = sourceDirectory.toPath().toAbsolutePath().normalize();
    Path to = outputDirectory.toPath().toAbsolutePath().normalize();
    if (Disk.realPath(to).startsWith(Disk.realPath(from))) {
      throw new MojoFailureException(
          "The outputDirectory " + to + " must lie outside the sourceDirectory " + from);
    }
    try {
      Map<Path, Path> targets = SourceTree.targets(from, to, includes, excludes);
      Destination destination = new Destination(to);
      Report report = new Report(getLog());
      if (targets.isEmpty()) {
        getLog().info("No sources to compile in " + from);
      } else {
        compile(targets, destination, report);
      }
      Ledger ledger = new Ledger(buildDirectory.toPath(), to, executionId);
      ledger.update(destination.files(), /* complete= */ !report.failed());
      report.finish(to);
    } catch (IOException e) {
      throw new MojoExecutionException("Cannot keep track of " + to + ": " + e, e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new MojoExecutionException("Interrupted", e);
    }
  }

  private void compile(Map<Path, Path> targets, Destination destination, Report report)
      throws MojoFailureException, InterruptedException {
    Babel babel = babel();
    try {
      new Compilation(babel, options(), destination).run(targets, report);
    } finally {
      EngineKeeper.release(babel, report.engineRan());
    }
  }

  private Babel babel() throws MojoFailureException {
    try {
      Babel.Builder builder = Babel.builder().cwd(basedir.toPath());
      if (babelVersion != null) {
        builder.babelVersion(babelVersion);
      }
      if (threads != null) {
        builder.threads(threads);
      }
      if (cacheDirectory != null) {
        builder.cacheDir(cacheDirectory.toPath());
      }
      return (cache ? builder : builder.noCache()).build();
    } catch (IllegalArgumentException e) {
      throw new MojoFailureException(e.getMessage(), e);
    }
  }

  private Options options() {
    return Options.builder()
        .set("caller", Map.of("name", "babel-bridge-maven-plugin"))
        .set("rootMode", rootMode)
        // A module's own .babelrc applies even where the parent's folder is Babel's root.
        .set("babelrcRoots", true)
        .set("envName", envName)
        .set("configFile", configFile == null ? null : configFile.toPath())
        .set("sourceMaps", sourceMaps ? true : null)
        .build();
  }
}
