package dev.babelbridge.maven;

import dev.babelbridge.buildsteps.BabelSettings;
import dev.babelbridge.buildsteps.StepFailure;
import dev.babelbridge.buildsteps.StepLog;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import javax.inject.Inject;
import org.apache.maven.plugin.AbstractMojo;
import org.apache.maven.plugin.MojoExecutionException;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugins.annotations.Parameter;
import org.jspecify.annotations.Nullable;
import org.sonatype.plexus.build.incremental.BuildContext;

/** The parameters that all goals share, and the Babel that they describe. */
@SuppressWarnings("NullAway.Init") // Maven sets the parameters.
abstract class BabelMojo extends AbstractMojo {
  /** The folder with package.json, node_modules and the Babel config. It is Babel's cwd. */
  @Parameter(property = "babel.workingDirectory", defaultValue = "${project.basedir}")
  @Nullable File workingDirectory;

  /** Variables that configs and plugins find in process.env, on top of Maven's own environment. */
  @Parameter Map<String, @Nullable String> environmentVariables = Map.of();

  /** The encoding of sources that are not UTF-8 and have no byte-order mark. */
  @Parameter(property = "babel.encoding", defaultValue = "${project.build.sourceEncoding}")
  @Nullable String encoding;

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

  /**
   * A Redis that shares results between machines: redis://host:6379, or rediss:// for TLS. Its
   * password is the environment variable BABEL_BRIDGE_REDIS_PASSWORD. Whoever can write to it can
   * change the output.
   */
  @Parameter(property = "babel.remoteCache")
  @Nullable String remoteCache;

  /** Only reads the remote cache, as the build of a pull request should. */
  @Parameter(property = "babel.remoteCacheReadOnly", defaultValue = "false")
  boolean remoteCacheReadOnly;

  /** How many days the remote cache keeps a result after its last use. The default is 7. */
  @Parameter(property = "babel.remoteCacheExpiry")
  @Nullable Integer remoteCacheExpiry;

  /** Does nothing. */
  @Parameter(property = "babel.skip", defaultValue = "false")
  boolean skip;

  @Parameter(defaultValue = "${project.basedir}", readonly = true, required = true)
  File basedir;

  @Parameter(defaultValue = "${project.build.directory}", readonly = true, required = true)
  File buildDirectory;

  @Parameter(defaultValue = "${project.packaging}", readonly = true, required = true)
  String packaging;

  @Inject @Nullable BuildContext ide;

  @Override
  public final void execute() throws MojoExecutionException, MojoFailureException {
    if (skip) {
      getLog().info("Skipping Babel");
      return;
    }
    if (!Files.isDirectory(cwd())) {
      if (!isParent()) {
        throw new MojoFailureException("The workingDirectory " + cwd() + " is not a folder");
      }
      getLog().info("Skipping Babel, since there is no " + cwd());
      return;
    }
    try {
      run(new MavenLog(getLog()));
    } catch (StepFailure | IllegalArgumentException e) {
      throw new MojoFailureException(e.getMessage(), e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new MojoExecutionException("Interrupted", e);
    }
  }

  abstract void run(StepLog log) throws StepFailure, MojoFailureException, InterruptedException;

  /** A parent's pom runs the goals that it declares for its modules, with nothing to build. */
  final boolean isParent() {
    return "pom".equals(packaging);
  }

  final Path cwd() {
    return absolute(Objects.requireNonNullElse(workingDirectory, basedir));
  }

  static Path absolute(File file) {
    return file.toPath().toAbsolutePath().normalize();
  }

  final BabelSettings settings() {
    // Maven gives null for an empty element.
    Map<String, String> variables = new TreeMap<>();
    environmentVariables.forEach((name, value) -> variables.put(name, Objects.toString(value, "")));
    return new BabelSettings(
        cwd(),
        variables,
        encoding,
        configFile == null ? null : absolute(configFile),
        rootMode,
        babelVersion,
        threads,
        cache,
        cacheDirectory == null ? null : absolute(cacheDirectory),
        remoteCache,
        remoteCacheReadOnly,
        remoteCacheExpiry);
  }

  /** Eclipse sees a file that is written behind its back only when it is told. */
  final void refresh(Path folder) {
    if (ide != null) {
      ide.refresh(folder.toFile());
    }
  }
}
