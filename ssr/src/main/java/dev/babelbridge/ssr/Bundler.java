package dev.babelbridge.ssr;

import dev.babelbridge.Babel;
import dev.babelbridge.ImageProgressListener;
import dev.babelbridge.Options;
import dev.babelbridge.build.SourceFiles;
import dev.babelbridge.ssr.internal.bundler.AppLinker;
import dev.babelbridge.ssr.internal.bundler.LinkedApp;
import dev.babelbridge.ssr.internal.bundler.Toolchain;
import dev.babelbridge.ssr.internal.bundler.plugins.Declarations;
import dev.babelbridge.ssr.internal.bundler.plugins.Plugins;
import dev.babelbridge.ssr.internal.dev.DevSources;
import dev.babelbridge.ssr.internal.dev.RequestGuard;
import dev.babelbridge.ssr.internal.format.BundleWriter;
import dev.babelbridge.ssr.internal.project.AppSettings;
import dev.babelbridge.ssr.internal.project.BuildFailure;
import dev.babelbridge.ssr.internal.project.Problem;
import dev.babelbridge.ssr.internal.project.SavedSettings;
import dev.babelbridge.ssr.internal.runtime.ContextPool;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Bundles an app for the server and the browser, with no Node. The esbuild in the project's {@code
 * node_modules} links the sources with the packages, after Babel where a config applies to them.
 * What is set here wins over the project's {@code babel-bridge.json}.
 *
 * <pre>{@code
 * try (Bundler bundler = Bundler.builder().project(app).build()) {
 *   Path dist = bundler.bundle().folder();
 * }
 * }</pre>
 *
 * <p>Building one is cheap. Babel and esbuild start when they are first needed, and stay warm until
 * it is closed. Thread-safe: one build runs at a time.
 */
public final class Bundler implements AutoCloseable {
  private final AppSettings given;
  private final Babel babel;
  private final boolean keepPrevious;
  private final AppLinker linker;

  private Bundler(AppSettings given, Babel babel, boolean keepPrevious) {
    this.given = given;
    this.babel = babel;
    this.keepPrevious = keepPrevious;
    this.linker = new AppLinker(given, new Toolchain(given, babel, Plugins::of));
  }

  /** Starts from the defaults. */
  public static Builder builder() {
    return new Builder();
  }

  /**
   * Starts from what {@link #saveSettings} wrote.
   *
   * @throws IOException also if the file is of another release's format
   */
  public static Builder builder(Path savedSettings) throws IOException {
    SavedSettings saved = SavedSettings.read(savedSettings);
    Map<String, String> environment = new HashMap<>(System.getenv());
    environment.putAll(saved.below("env."));
    Builder builder =
        builder().babel(saved.babel()).options(saved.options()).environment(environment);
    saved.get("workingDirectory").map(Path::of).ifPresent(builder::project);
    saved.get("out").map(Path::of).ifPresent(builder::out);
    saved.get("server").map(Path::of).ifPresent(builder::server);
    saved.get("client").map(Path::of).ifPresent(builder::client);
    saved.get("findClient").map(Boolean::valueOf).ifPresent(builder::findClient);
    saved.get("baseUrl").ifPresent(builder::baseUrl);
    saved.get("mode").ifPresent(builder::mode);
    saved.get("encoding").map(Charset::forName).ifPresent(builder::encoding);
    saved.below("variable.").forEach(builder::variable);
    saved.below("named.").keySet().forEach(builder::variable);
    return builder;
  }

  /**
   * Writes a file from which a running application can bundle the same sources for dev mode. It has
   * this machine's paths, and so belongs in no jar.
   */
  public void saveSettings(Path file) throws IOException {
    SavedSettings.write(file, given, babel);
  }

  /** The folder with {@code package.json}, absolute. */
  public Path project() {
    return given.folder();
  }

  /** Whether a server entry is named or found, or else a folder of pages. */
  public boolean hasApp() {
    return linker.project().entries().found();
  }

  /**
   * The text of a {@code .d.ts} file for all that an app can import, for {@code import.meta}, and
   * for the argument of {@code render}.
   *
   * @param source whose Babel config gives the media plugin's options. It need not exist.
   * @throws IllegalArgumentException if one of those options is wrong
   * @throws dev.babelbridge.BabelException if the config is broken
   */
  public String declarations(Path source) {
    return Declarations.of(babel, given.options().toBuilder().filename(source.toString()).build());
  }

  /**
   * Bundles the sources as they are now, and brings the folder up to date.
   *
   * @throws BundleException if the build fails, which leaves the previous bundle as it was
   */
  public BundleResult bundle() {
    return bundle(work -> {});
  }

  /**
   * Like {@link #bundle()}.
   *
   * @param progress hears what the build is doing, such as "Bundling source 12". It is called
   *     often, and on any thread.
   */
  public synchronized BundleResult bundle(Consumer<String> progress) {
    BundleWriter folder = new BundleWriter(given.out());
    Runnable stopListening =
        babel.onImageProgress(
            (done, all) -> progress.accept("Resizing image " + done + " of " + all));
    try {
      folder.check();
      LinkedApp app = linker.link(progress);
      return new BundleResult(
          given.out(), folder.write(app.manifest(), app.files(), keepPrevious), app);
    } catch (BuildFailure e) {
      throw BundleException.of(e);
    } catch (IOException e) {
      throw BundleException.of(
          new BuildFailure(given.folder(), List.of(Problem.of(given.out(), e)), Set.of()));
    } finally {
      stopListening.run();
    }
  }

  /** Builds in memory, now and after each edit. Closing the source closes this bundler. */
  DevSources startDevMode(ContextPool pool, RequestGuard guard) {
    return DevSources.start(linker, pool, guard, BundleException::of);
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
    private @Nullable Boolean findClient;
    private @Nullable String baseUrl;
    private @Nullable String mode;
    private boolean keepPrevious = true;
    private Duration timeout = Duration.ofSeconds(60);
    private Map<String, String> environment = System.getenv();
    private final Map<String, @Nullable String> variables = new TreeMap<>();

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

    /**
     * The module that exports {@code render}. The default is the script named {@code server} or
     * {@code entry-server} in {@code src/main/js} or {@code src}, or else their {@code pages}.
     */
    public Builder server(Path entry) {
      this.server = Objects.requireNonNull(entry);
      return this;
    }

    /** The module that runs in the browser. With none, pages get no script. */
    public Builder client(Path entry) {
      this.client = Objects.requireNonNull(entry);
      return this;
    }

    /**
     * Whether a script named {@code client} or {@code entry-client} is the client entry where none
     * is named. By default it is, unless {@link #server} is set.
     */
    public Builder findClient(boolean find) {
      this.findClient = find;
      return this;
    }

    /**
     * Chooses the {@code .env} files, and is {@code import.meta.env.MODE}. The default is {@code
     * production}, or {@code development}.
     */
    public Builder mode(String name) {
      if (!name.matches("[\\w.-]+") || name.equals("local")) {
        throw new IllegalArgumentException(
            "\"" + name + "\" cannot be a mode. Use a name such as staging");
      }
      this.mode = name;
      return this;
    }

    /**
     * Whether the hashed files of the bundle before stay in the folder, for the pages that are
     * still open. They do by default. Turn it off for a folder that goes into a jar.
     */
    public Builder keepPrevious(boolean keep) {
      this.keepPrevious = keep;
      return this;
    }

    /**
     * How long esbuild or Sass may give no answer before it is stopped. The default is a minute.
     */
    public Builder timeout(Duration timeout) {
      if (timeout.toMillis() <= 0) {
        throw new IllegalArgumentException("The timeout must be positive");
      }
      this.timeout = timeout;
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
      this.baseUrl = AppSettings.checkedBaseUrl(url);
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
     * {@code import.meta.env.NAME}. It may also be set in a {@code .env} file. Of the others, only
     * those with a prefix such as {@code VITE_} reach a bundle.
     */
    public Builder variable(String name) {
      return named(name, null);
    }

    /** Like {@link #variable(String)}, with this value in place of the environment's. */
    public Builder variable(String name, String value) {
      return named(name, Objects.requireNonNull(value));
    }

    private Builder named(String name, @Nullable String value) {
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
     * @throws IllegalArgumentException if the project is not a folder
     */
    public Bundler build() {
      Map<String, String> forBabel = new HashMap<>(environment);
      variables.forEach(
          (name, value) -> Optional.ofNullable(value).ifPresent(text -> forBabel.put(name, text)));
      forBabel.put("NODE_ENV", AppSettings.nodeEnv(development));
      if (project != null) {
        babel.cwd(project);
      }
      Babel started = babel.environment(forBabel).build();
      started.onImageProgress(imageProgress);
      Path home = SourceFiles.realPath(started.cwd());
      AppSettings given =
          new AppSettings(
              home,
              home.resolve(out).normalize(),
              server == null ? null : SourceFiles.realPath(home.resolve(server)),
              client == null ? null : SourceFiles.realPath(home.resolve(client)),
              Objects.requireNonNullElse(findClient, server == null),
              baseUrl,
              mode,
              development,
              new TreeMap<>(variables),
              environment,
              options,
              encoding,
              timeout);
      return new Bundler(given, started, keepPrevious);
    }
  }
}
