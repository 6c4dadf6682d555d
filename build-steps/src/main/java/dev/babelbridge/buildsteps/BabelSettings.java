package dev.babelbridge.buildsteps;

import dev.babelbridge.Babel;
import dev.babelbridge.Options;
import dev.babelbridge.build.SourceFiles;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * What all steps share, by the names that it has in both plugins. Paths are absolute.
 *
 * @param environmentVariables on top of the JVM's own
 */
public record BabelSettings(
    Path workingDirectory,
    Map<String, String> environmentVariables,
    @Nullable String encoding,
    @Nullable Path configFile,
    String rootMode,
    @Nullable Integer babelVersion,
    @Nullable Integer threads,
    boolean cache,
    @Nullable Path cacheDirectory,
    @Nullable String remoteCache,
    boolean remoteCacheReadOnly,
    @Nullable Integer remoteCacheExpiry) {

  /** A build tool's empty parameter counts as none. */
  static Optional<String> given(@Nullable String parameter) {
    return Optional.ofNullable(parameter).map(String::strip).filter(text -> !text.isEmpty());
  }

  Map<String, String> environment() {
    Map<String, String> variables = new HashMap<>(System.getenv());
    variables.putAll(environmentVariables);
    return variables;
  }

  Charset charset() throws StepFailure {
    try {
      return given(encoding).map(Charset::forName).orElse(StandardCharsets.UTF_8);
    } catch (IllegalArgumentException e) {
      throw new StepFailure(
          "Java knows no encoding " + encoding + ". Check the build's source encoding", e);
    }
  }

  /** Babel's options that say which configs apply. */
  Options.Builder configOptions() {
    return Options.builder()
        .set("rootMode", rootMode)
        // A module's own .babelrc applies even where the parent's folder is Babel's root.
        .set("babelrcRoots", true)
        .set("configFile", configFile);
  }

  Babel.Builder builder() {
    Babel.Builder builder = Babel.builder().cwd(workingDirectory).environment(environment());
    if (babelVersion != null) {
      builder.babelVersion(babelVersion);
    }
    if (threads != null) {
      builder.threads(threads);
    }
    if (cacheDirectory != null) {
      builder.cacheDir(cacheDirectory);
    }
    given(remoteCache)
        .ifPresent(text -> builder.remoteCache(url(text)).remoteCacheReadOnly(remoteCacheReadOnly));
    if (remoteCacheExpiry != null) {
      builder.remoteCacheExpiry(Duration.ofDays(remoteCacheExpiry));
    }
    return cache ? builder : builder.noCache();
  }

  /** Resized images are read from the cache, but follow from the other files. */
  Set<Path> outsideTheCache(Set<Path> read) {
    try (Babel babel = builder().build()) {
      Optional<Path> folder = babel.cacheDir().map(SourceFiles::realPath);
      return read.stream()
          .filter(path -> folder.filter(SourceFiles.realPath(path)::startsWith).isEmpty())
          .collect(Collectors.toSet());
    }
  }

  /** The text may hold a password, so the error does not repeat it. */
  private static URI url(String text) {
    try {
      return new URI(text);
    } catch (URISyntaxException e) {
      throw new IllegalArgumentException(
          "The remoteCache is not a URL such as redis://host:6379: " + e.getReason());
    }
  }

  /**
   * Equal for two executions only if one can use the other's Babel. The defaults are worked out
   * each time, since the project may have moved to another Babel between two builds.
   */
  WarmCompilers.Key key(Object stepSettings) {
    try (Babel babel = builder().build()) {
      // Turning the cache off is the remedy for a plugin that keeps state, so nothing is reused.
      Object caches =
          cache
              ? Arrays.asList(babel.cacheDir(), remoteCache, remoteCacheReadOnly, remoteCacheExpiry)
              : new Object();
      return new WarmCompilers.Key(
          babel.threads(),
          List.of(workingDirectory, environment(), babel.babelVersion(), caches, stepSettings));
    }
  }
}
