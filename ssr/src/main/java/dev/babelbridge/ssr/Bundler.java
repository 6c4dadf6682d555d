package dev.babelbridge.ssr;

import dev.babelbridge.Babel;
import dev.babelbridge.ImageProgressListener;
import dev.babelbridge.Options;
import dev.babelbridge.build.SourceFiles;
import dev.babelbridge.ssr.internal.bundler.AppLinker;
import dev.babelbridge.ssr.internal.bundler.BundleFolder;
import dev.babelbridge.ssr.internal.bundler.BundlerSettings;
import dev.babelbridge.ssr.internal.bundler.FollowedSources;
import dev.babelbridge.ssr.internal.bundler.LinkedApp;
import dev.babelbridge.ssr.internal.format.BundleSource;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Bundles an app for the server and the browser, with no Node. Babel compiles the sources that are
 * imported, and the esbuild in the project's {@code node_modules} links them with the packages.
 *
 * <pre>{@code
 * try (Bundler bundler =
 *     Bundler.builder().project(app).server(Path.of("src/server.jsx")).build()) {
 *   Path dist = bundler.bundle().folder();
 * }
 * }</pre>
 *
 * <p>Building one is cheap. Babel and esbuild start when they are first needed, and stay warm until
 * it is closed. Thread-safe: one build runs at a time.
 */
public final class Bundler implements AutoCloseable {
  private final Path out;
  private final BundleFolder folder;
  private final AppLinker linker;

  private Bundler(Babel babel, BundlerSettings settings, Path out) {
    this.out = out;
    this.folder = new BundleFolder(settings.project(), out);
    this.linker = new AppLinker(babel, settings);
  }

  /** Starts from the defaults. */
  public static Builder builder() {
    return new Builder();
  }

  /**
   * Bundles the sources as they are now, and brings the folder up to date.
   *
   * @throws BundleException if the build fails, which leaves the previous bundle as it was
   */
  public synchronized BundleResult bundle() {
    folder.check();
    LinkedApp app = linker.link(out);
    return new BundleResult(out, folder.write(app), app);
  }

  /** Builds in memory, now and after each edit. Closing the source closes this bundler. */
  BundleSource follow() {
    return FollowedSources.start(linker, out);
  }

  /** Ends a running build, and stops Babel and esbuild. */
  @Override
  public void close() {
    linker.close();
  }

  /** Collects a {@link Bundler}'s settings. Relative paths resolve against the project. */
  public static final class Builder {
    private Babel.Builder babel = Babel.builder();
    private @Nullable Path project;
    private Options options = Options.none();
    private @Nullable Path server;
    private @Nullable Path client;
    private Path out = Path.of("dist");
    private Charset encoding = StandardCharsets.UTF_8;
    private ImageProgressListener imageProgress = (done, total) -> {};
    private boolean development;
    private String baseUrl = "/";
    private Map<String, String> environment = System.getenv();
    private final Map<String, Optional<String>> variables = new HashMap<>();

    private Builder() {}

    /** The folder with {@code package.json}. The default is the {@link #babel}'s {@code cwd}. */
    public Builder project(Path folder) {
      this.project = Objects.requireNonNull(folder);
      return this;
    }

    /**
     * Babel's version, cache and threads. {@link #build} gives this builder the {@link
     * #environment}, and the {@link #project} if one is set.
     */
    public Builder babel(Babel.Builder babel) {
      this.babel = Objects.requireNonNull(babel);
      return this;
    }

    /** Babel's options for every source, such as {@code configFile} or {@code rootMode}. */
    public Builder options(Options options) {
      this.options = Objects.requireNonNull(options);
      return this;
    }

    /** The encoding of sources that are not Unicode. By default such a file is an error. */
    public Builder encoding(Charset encoding) {
      this.encoding = Objects.requireNonNull(encoding);
      return this;
    }

    /** Tells a listener how far the resizing of images is, which can take minutes. */
    public Builder onImageProgress(ImageProgressListener listener) {
      this.imageProgress = Objects.requireNonNull(listener);
      return this;
    }

    /** The module that exports {@code render}. Required. */
    public Builder server(Path entry) {
      this.server = Objects.requireNonNull(entry);
      return this;
    }

    /** The module that runs in the browser. With none, pages get no script. */
    public Builder client(Path entry) {
      this.client = Objects.requireNonNull(entry);
      return this;
    }

    /** The bundle's folder, {@code dist} by default. It must be absent, empty or a bundle. */
    public Builder out(Path folder) {
      this.out = Objects.requireNonNull(folder);
      return this;
    }

    /**
     * Sets {@code NODE_ENV} to {@code development}, minifies nothing and gives browsers source
     * maps. The default is production.
     */
    public Builder development(boolean development) {
      this.development = development;
      return this;
    }

    /**
     * Where browsers find {@code public/}, such as {@code /shop/} or a CDN's URL. The default is
     * {@code /}. A media plugin in the project's config has its own {@code pathnamePrefix}.
     */
    public Builder baseUrl(String url) {
      if (!url.matches("(https?://|/)[\\w.~:/%@+,=!$&*;-]*")) {
        throw new IllegalArgumentException(
            "The base URL must be a percent-encoded path or URL, such as /shop/, not " + url);
      }
      this.baseUrl = url.endsWith("/") ? url : url + "/";
      return this;
    }

    /**
     * What Babel's configs and {@link #variable(String)} see, in place of the JVM's environment.
     */
    public Builder environment(Map<String, String> variables) {
      this.environment = Map.copyOf(variables);
      return this;
    }

    /**
     * Writes an environment variable into the code, wherever that reads {@code process.env.NAME} or
     * {@code import.meta.env.NAME}. One that is not set, or not named here, is {@code undefined}.
     */
    public Builder variable(String name) {
      return variable(name, Optional.empty());
    }

    /** Like {@link #variable(String)}, with this value in place of the environment's. */
    public Builder variable(String name, String value) {
      return variable(name, Optional.of(value));
    }

    private Builder variable(String name, Optional<String> value) {
      if (!name.matches("[A-Za-z_$][\\w$]*")) {
        throw new IllegalArgumentException("\"" + name + "\" is not the name of a variable");
      }
      if (name.equals("NODE_ENV") || name.equals("SSR")) {
        throw new IllegalArgumentException(name + " is set by the bundler, and cannot be named");
      }
      variables.put(name, value);
      return this;
    }

    /**
     * A bundler with the settings so far.
     *
     * @throws IllegalArgumentException if the project is not a folder, or no server entry is set
     */
    public Bundler build() {
      if (server == null) {
        throw new IllegalArgumentException("A bundle needs a server entry");
      }
      Map<String, String> named = new HashMap<>();
      variables.forEach(
          (name, value) ->
              value
                  .or(() -> Optional.ofNullable(environment.get(name)))
                  .ifPresent(text -> named.put(name, text)));
      Map<String, String> forBabel = new HashMap<>(environment);
      forBabel.putAll(named);
      forBabel.put("NODE_ENV", BundlerSettings.mode(development));
      if (project != null) {
        babel.cwd(project);
      }
      Babel started = babel.environment(forBabel).build();
      started.onImageProgress(imageProgress);
      Path home = SourceFiles.realPath(started.cwd());
      return new Bundler(
          started,
          new BundlerSettings(
              home,
              SourceFiles.realPath(home.resolve(server)),
              client == null ? null : SourceFiles.realPath(home.resolve(client)),
              development,
              named,
              baseUrl,
              options,
              encoding),
          home.resolve(out).normalize());
    }
  }
}
