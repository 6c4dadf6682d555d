package dev.babelbridge;

import dev.babelbridge.internal.Packaged;
import dev.babelbridge.internal.cache.RemoteConnection;
import dev.babelbridge.internal.cache.RemoteEntries;
import dev.babelbridge.internal.files.Disk;
import dev.babelbridge.internal.files.Kind;
import dev.babelbridge.internal.files.Workspace;
import dev.babelbridge.internal.tools.Tools;
import java.net.URI;
import java.nio.file.FileSystems;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Real Babel, driven by a project's own configs. Immutable and safe from any number of threads:
 * make one per application, and close it at the end.
 *
 * <pre>{@code
 * try (Babel babel = Babel.builder().cwd(project).build()) {
 *   String code = babel.transformFile(Path.of("src/app.jsx")).code();
 * }
 * }</pre>
 *
 * <p>Building one is cheap: the JavaScript engine starts with the first call that the cache cannot
 * answer. Each call sees configs, plugins and media as they are on disk at that moment. A call that
 * fails throws a {@link BabelException} and leaves this object as good as before.
 */
public final class Babel implements AutoCloseable {
  static {
    Tools.findWith(babel -> ((Babel) babel).pipeline.tools());
  }

  private final Settings settings;
  private final Pipeline pipeline;

  private Babel(Settings settings) {
    this.settings = settings;
    this.pipeline = new Pipeline(settings);
  }

  /** Starts from the defaults. */
  public static Builder builder() {
    return new Builder();
  }

  /** Where a process with these environment variables keeps results by default. May be relative. */
  public static Path defaultCacheDir(Map<String, String> environment) {
    return Settings.defaultCacheDir(environment);
  }

  /** Compiles a file. A relative path resolves against {@link #cwd}. */
  public TransformResult transformFile(Path file) {
    return transformFile(file, Options.none());
  }

  /** Compiles a file, which takes the place of the options' {@code filename}. */
  public TransformResult transformFile(Path file, Options options) {
    return new TransformResult(pipeline.transformFile(Objects.requireNonNull(file), options));
  }

  /** Compiles code that has no file name, so that only a project-wide config applies. */
  public TransformResult transform(String code) {
    return transform(code, Options.none());
  }

  /** Compiles code. */
  public TransformResult transform(String code, Options options) {
    return new TransformResult(pipeline.call("transform", options, code, ""));
  }

  /**
   * What {@link #transform} would give, if the cache has it. Never waits for the engine, so that a
   * server can answer hits ahead of its queue.
   */
  public Optional<TransformResult> cachedTransform(String code, Options options) {
    return pipeline.cachedTransform(options, code).map(TransformResult::new);
  }

  /** What {@link #transformFile} would give, if the cache has it. Never waits for the engine. */
  public Optional<TransformResult> cachedTransformFile(Path file, Options options) {
    return pipeline
        .cachedTransformFile(Objects.requireNonNull(file), options)
        .map(TransformResult::new);
  }

  /**
   * Compiles a syntax tree.
   *
   * @param ast a {@code File} or {@code Program} node, as JSON
   * @param code the tree's source, for source maps and code frames; may be empty
   */
  public TransformResult transformFromAst(String ast, String code, Options options) {
    return new TransformResult(pipeline.call("transformFromAst", options, code, ast));
  }

  /** The syntax tree of some code, as JSON; empty if the configs ignore its file. */
  public Optional<String> parse(String code, Options options) {
    return pipeline.call("parse", options, code, "").json().optionalString("ast");
  }

  /** Merges the configs that apply to the options' {@code filename}, without running a preset. */
  public PartialConfig loadPartialConfig(Options options) {
    return new PartialConfig(pipeline.call("loadPartialConfig", options, "", ""), options);
  }

  /**
   * Like {@link #loadPartialConfig}, with every preset expanded into its plugins. These have been
   * given their options, so they can be dropped or reordered, but take no others.
   */
  public PartialConfig loadOptions(Options options) {
    return new PartialConfig(pipeline.call("loadOptions", options, "", ""), options);
  }

  /** Finds a plugin or preset from {@link #cwd}, by its name or path. */
  public ConfigItem createConfigItem(ConfigItem.Type type, String name) {
    Options request = Options.builder().set("type", type.name()).set("request", name).build();
    Reply reply = pipeline.call("createConfigItem", request, "", "");
    Object item = OptionValues.fromWire(reply.json().map().get("item"), reply);
    return (ConfigItem) Objects.requireNonNull(item);
  }

  /** Finds a plugin or preset, and gives it options. */
  public ConfigItem createConfigItem(
      ConfigItem.Type type, String name, Map<String, ? extends @Nullable Object> options) {
    return createConfigItem(type, name).withOptions(options);
  }

  /**
   * Starts the engine and loads the project's config, presets and plugins, so that the first real
   * call need not. Returns when that is done. From then on, each further context warms up in the
   * same way as it starts, outside the deadline of the call that needs it.
   *
   * @throws BabelException if the config is broken
   */
  public void warmUp() {
    pipeline.warmUp(
        Options.builder().filename("index.js").build(), "const twice = (n) => [n, n]; twice(1);");
  }

  /** The absolute working directory. */
  public Path cwd() {
    return settings.workspace().cwd();
  }

  /** The folder where results are kept between runs; empty if none are. */
  public Optional<Path> cacheDir() {
    return Optional.ofNullable(settings.cacheDir());
  }

  /** The cache that is shared with other machines, if {@link Builder#remoteCache} named one. */
  public Optional<RemoteCache> remoteCache() {
    return Optional.ofNullable(settings.remote())
        .map(entries -> new RemoteCache(pipeline, entries));
  }

  /** The version of Babel in use, such as {@code 7.29.19}. */
  public String babelVersion() {
    return Packaged.babelVersion(settings.babelMajor());
  }

  /** How many calls can compile at once. */
  public int threads() {
    return settings.threads();
  }

  /**
   * Forgets the results and output files of earlier calls, as a new Babel would not know them. The
   * engine stays warm, and the cache folder stays as it is.
   */
  public void reset() {
    pipeline.reset();
  }

  /**
   * Tells a listener how far the media plugin is with resizing images, which can take minutes for
   * one module.
   *
   * @return an action that removes the listener
   */
  public Runnable onImageProgress(ImageProgressListener listener) {
    return pipeline.onImageProgress(listener);
  }

  /** Cancels the calls that are running, and frees all threads and memory. */
  @Override
  public void close() {
    pipeline.close();
  }

  /** Collects the settings of a {@link Babel}. Not thread-safe. */
  public static final class Builder {
    private Path cwd = Path.of("");
    private Map<String, String> environment = System.getenv();
    private List<Path> roots = List.of();
    private int babelMajor;
    private int threads = Settings.defaultThreads();
    private Duration timeout = Duration.ofMinutes(10);
    private long maxSourceSize = 16L << 20;
    private int maxNesting = 50_000;
    private boolean cache = true;
    private @Nullable Path cacheDir;
    private long cacheSize = 256L << 20;
    private @Nullable URI remoteCache;
    private boolean remoteCacheReadOnly;
    private Duration remoteCacheExpiry = Duration.ofDays(7);

    private Builder() {}

    /**
     * The project's folder: Babel's {@code cwd}, and {@code process.cwd()} for configs and plugins.
     * Its file system is used for all files. The default is the JVM's working directory.
     */
    public Builder cwd(Path folder) {
      this.cwd = Objects.requireNonNull(folder);
      return this;
    }

    /** {@code process.env}, in place of the JVM's environment. */
    public Builder environment(Map<String, String> variables) {
      this.environment = Map.copyOf(variables);
      return this;
    }

    /** Babel 7 or 8. The default is the version of the project's {@code @babel/core}, or else 7. */
    public Builder babelVersion(int major) {
      require(major == 7 || major == 8, "The Babel version must be 7 or 8, not " + major);
      this.babelMajor = major;
      return this;
    }

    /** How many calls may compile at once. The default is one per core, as far as the heap goes. */
    public Builder threads(int count) {
      require(count > 0, "The number of threads must be positive, not " + count);
      this.threads = count;
      return this;
    }

    /**
     * How long one call may compile: 10 minutes by default. Waiting for a free thread and loading
     * Babel itself do not count.
     */
    public Builder timeout(Duration timeout) {
      this.timeout = Settings.positive(timeout);
      return this;
    }

    /** The largest source, in bytes of a file or characters of a string: 16 MiB by default. */
    public Builder maxSourceSize(long size) {
      require(size > 0, "The largest source size must be positive, not " + size);
      this.maxSourceSize = size;
      return this;
    }

    /**
     * How deep brackets, JSX elements or prefix operators may nest: 50,000 by default. Deeper
     * source is refused at once, without starting the engine.
     */
    public Builder maxNesting(int depth) {
      require(depth > 0, "The deepest nesting must be positive, not " + depth);
      this.maxNesting = depth;
      return this;
    }

    /**
     * Reads source, media and input source maps only below these folders, going by real paths.
     * Configs and plugins are trusted, and may lie and read anywhere. By default there is no bound.
     */
    public Builder confineTo(Collection<Path> folders) {
      require(!folders.isEmpty(), "Name at least one folder to confine reads to");
      this.roots = List.copyOf(folders);
      return this;
    }

    /**
     * Where results are kept between runs; processes may share the folder. The default is {@code
     * BABEL_BRIDGE_CACHE_DIR}, or else {@code babel-bridge} in the user's cache folder.
     */
    public Builder cacheDir(Path folder) {
      this.cacheDir = Objects.requireNonNull(folder);
      return this;
    }

    /**
     * How many bytes the cache folder may hold: 256 MiB by default. With 0, only memory is used.
     */
    public Builder cacheSize(long bytes) {
      require(bytes >= 0, "The cache size must not be negative, but is " + bytes);
      this.cacheSize = bytes;
      return this;
    }

    /**
     * Shares results with other machines, through a Redis at {@code redis://host:6379/0} or, with
     * TLS, {@code rediss://}. It needs {@code babel-bridge-redis} on the class path. The password
     * is {@code BABEL_BRIDGE_REDIS_PASSWORD} in the {@link #environment}.
     *
     * <p>The results of plugins that are not bundled are then used at other paths too. Whoever can
     * write to the cache can change the output.
     */
    public Builder remoteCache(URI url) {
      this.remoteCache = Objects.requireNonNull(url);
      return this;
    }

    /** Whether the remote cache is only read, as in the build of a pull request. */
    public Builder remoteCacheReadOnly(boolean readOnly) {
      this.remoteCacheReadOnly = readOnly;
      return this;
    }

    /** How long the remote cache keeps a result after its last use: 7 days by default. */
    public Builder remoteCacheExpiry(Duration expiry) {
      require(
          expiry.toSeconds() >= 1 && expiry.toDays() <= 3650,
          "The remote cache's expiry must be from 1 second to 3650 days, not " + expiry);
      this.remoteCacheExpiry = expiry;
      return this;
    }

    /** Compiles on every call, and keeps no result in memory, on disk or in a remote cache. */
    public Builder noCache() {
      this.cache = false;
      return this;
    }

    /**
     * A Babel with the settings so far.
     *
     * @throws IllegalArgumentException if {@code cwd} is not a folder, or the remote cache's URL is
     *     wrong
     */
    public Babel build() {
      Path home = cwd.toAbsolutePath().normalize();
      require(Disk.kind(home) == Kind.DIRECTORY, home + ": no such folder");
      List<Path> allowed = roots.stream().map(home::resolve).toList();
      return new Babel(
          new Settings(
              new Workspace(home, environment, allowed),
              babelMajor == 0 ? Settings.projectBabelMajor(home) : babelMajor,
              threads,
              timeout,
              maxSourceSize,
              maxNesting,
              cache,
              cacheFolder(home),
              cacheSize,
              remoteEntries()));
    }

    private @Nullable RemoteEntries remoteEntries() {
      return remoteCache == null || !cache
          ? null
          : new RemoteEntries(
              new RemoteConnection(
                  remoteCache, environment, remoteCacheExpiry, remoteCacheReadOnly));
    }

    /** Paths on another file system mean nothing in the user's shared folder. */
    private @Nullable Path cacheFolder(Path home) {
      if (!cache || cacheSize == 0) {
        return null;
      }
      if (cacheDir != null) {
        boolean alike = cacheDir.getFileSystem().equals(home.getFileSystem());
        return alike ? home.resolve(cacheDir) : cacheDir;
      }
      boolean usual = home.getFileSystem().equals(FileSystems.getDefault());
      return usual ? defaultCacheDir(System.getenv()).toAbsolutePath() : null;
    }

    private static void require(boolean condition, String message) {
      if (!condition) {
        throw new IllegalArgumentException(message);
      }
    }
  }
}
