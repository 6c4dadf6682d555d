package dev.babelbridge.maven;

import dev.babelbridge.Babel;
import dev.babelbridge.Options;
import java.io.File;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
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
      run();
    } catch (IllegalArgumentException e) {
      throw new MojoFailureException(e.getMessage(), e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new MojoExecutionException("Interrupted", e);
    }
  }

  abstract void run() throws MojoExecutionException, MojoFailureException, InterruptedException;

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

  /** Maven gives null for an empty element. */
  final Map<String, String> declaredVariables() {
    Map<String, String> variables = new TreeMap<>();
    environmentVariables.forEach((name, value) -> variables.put(name, Objects.toString(value, "")));
    return variables;
  }

  final Map<String, String> environment() {
    Map<String, String> variables = new HashMap<>(System.getenv());
    variables.putAll(declaredVariables());
    return variables;
  }

  final Charset charset() throws MojoFailureException {
    try {
      return encoding == null || encoding.isBlank()
          ? StandardCharsets.UTF_8
          : Charset.forName(encoding.strip());
    } catch (IllegalArgumentException e) {
      throw new MojoFailureException(
          "Java knows no encoding " + encoding + ". Check project.build.sourceEncoding", e);
    }
  }

  /** Babel's options that say which configs apply. */
  final Options.Builder configOptions() {
    return Options.builder()
        .set("rootMode", rootMode)
        // A module's own .babelrc applies even where the parent's folder is Babel's root.
        .set("babelrcRoots", true)
        .set("configFile", configFile == null ? null : absolute(configFile));
  }

  final Babel.Builder babel() {
    Babel.Builder builder = Babel.builder().cwd(cwd()).environment(environment());
    if (babelVersion != null) {
      builder.babelVersion(babelVersion);
    }
    if (threads != null) {
      builder.threads(threads);
    }
    if (cacheDirectory != null) {
      builder.cacheDir(absolute(cacheDirectory));
    }
    if (remoteCache != null && !remoteCache.isBlank()) {
      builder.remoteCache(url(remoteCache)).remoteCacheReadOnly(remoteCacheReadOnly);
    }
    if (remoteCacheExpiry != null) {
      builder.remoteCacheExpiry(Duration.ofDays(remoteCacheExpiry));
    }
    return cache ? builder : builder.noCache();
  }

  /** The text may hold a password, so the error does not repeat it. */
  private static URI url(String text) {
    try {
      return new URI(text.strip());
    } catch (URISyntaxException e) {
      throw new IllegalArgumentException(
          "The remoteCache is not a URL such as redis://host:6379: " + e.getReason());
    }
  }

  /**
   * Equal for two executions only if one can use the other's Babel. The defaults are worked out
   * each time, since the project may have moved to another Babel between two builds.
   */
  final WarmCompilers.Key key(Object goalSettings) {
    try (Babel babel = babel().build()) {
      // Turning the cache off is the remedy for a plugin that keeps state, so nothing is reused.
      Object caches =
          cache
              ? Arrays.asList(babel.cacheDir(), remoteCache, remoteCacheReadOnly, remoteCacheExpiry)
              : new Object();
      return new WarmCompilers.Key(
          babel.threads(),
          List.of(cwd(), environment(), babel.babelVersion(), caches, goalSettings));
    }
  }

  /** Eclipse sees a file that is written behind its back only when it is told. */
  final void refresh(Path folder) {
    if (ide != null) {
      ide.refresh(folder.toFile());
    }
  }
}
