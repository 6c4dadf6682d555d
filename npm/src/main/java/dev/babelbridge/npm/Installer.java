package dev.babelbridge.npm;

import dev.babelbridge.Babel;
import dev.babelbridge.build.SourceFiles;
import java.io.IOException;
import java.nio.channels.ClosedByInterruptException;
import java.nio.file.FileSystemException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Lays out {@code node_modules} from {@code package-lock.json}, as {@code npm ci --ignore-scripts
 * --include=dev} does. It resolves no versions and runs no script.
 *
 * <pre>{@code
 * Installer.builder().project(app).build().installIfNeeded().ifPresent(System.out::println);
 * }</pre>
 *
 * <p>All packages are downloaded, checked and unpacked before any is put in place, so a failure
 * leaves those that were there. Thread-safe, and other processes may install the same project at
 * the same time.
 */
public final class Installer {
  private final Path project;
  private final Map<String, String> environment;
  private final @Nullable Path cacheDir;
  private final boolean offline;
  private final InstallProgressListener progress;

  private Installer(Builder builder) {
    this.project = SourceFiles.realPath(builder.project);
    this.environment = builder.environment;
    this.cacheDir = builder.cacheDir;
    this.offline = builder.offline;
    this.progress = builder.progress;
  }

  /** Starts from the defaults. */
  public static Builder builder() {
    return new Builder();
  }

  /**
   * Replaces {@code node_modules}, whoever made it.
   *
   * @throws InstallException if that fails, or the project has no lock file
   */
  public InstallResult install() throws InterruptedException {
    Path file = LockFile.find(project).orElseThrow(() -> LockFile.missing(project));
    return run(file, true).orElseThrow();
  }

  /**
   * Installs if the project has a lock file, and {@code node_modules} is absent, or was made by
   * this class and is out of date. One that npm, pnpm or Yarn made is never touched.
   *
   * @return empty if nothing was done
   * @throws InstallException if the install fails
   */
  public Optional<InstallResult> installIfNeeded() throws InterruptedException {
    Optional<Path> file = LockFile.find(project);
    return file.isEmpty() || NodeModules.beside(file.get()).isForeign()
        ? Optional.empty()
        : run(file.get(), false);
  }

  private Optional<InstallResult> run(Path file, boolean always) throws InterruptedException {
    NodeModules modules = NodeModules.beside(file);
    try {
      LockFile lock = LockFile.read(file);
      NpmConfig config = NpmConfig.read(lock.root(), environment);
      DependencyGraph graph = DependencyGraph.of(lock);
      Platform platform = Platform.of(config);
      Layout layout = graph.select(platform, Set.of());
      if (!always && modules.holds(layout)) {
        return Optional.empty();
      }
      try (NodeModules.Replacement next = modules.replace()) {
        if (!always && modules.holds(layout)) {
          return Optional.empty(); // Another process did it while this one waited.
        }
        Archives archives =
            new Archives(
                lock.root(),
                new ArchiveCache(cacheFolder(), next.scratch()),
                offline || config.flag("offline", false) ? null : new Registry(config));
        Staging staging = new Staging(archives, next.staged(), progress);
        staging.fill(layout, config.number("maxsockets", 15));
        Layout whole = graph.select(platform, staging.unavailable().keySet());
        next.commit(layout, whole);
        return Optional.of(
            new InstallResult(
                modules.folder(),
                whole.archives().size(),
                staging.downloaded(),
                staging.warnings()));
      }
    } catch (ClosedByInterruptException e) {
      Thread.interrupted();
      throw new InterruptedException();
    } catch (IOException e) {
      Object where = e instanceof FileSystemException named ? named.getFile() : modules.folder();
      throw new InstallException("Cannot write " + where + ": " + SourceFiles.reason(e), e);
    } catch (InvalidPathException e) {
      throw new InstallException(e.getMessage() + ". For accents in paths, use a UTF-8 locale", e);
    }
  }

  private Path cacheFolder() {
    if (cacheDir != null) {
      return project.resolve(cacheDir).resolve("packages");
    }
    try (Babel babel = Babel.builder().cwd(project).environment(environment).build()) {
      return babel.cacheDir().orElseThrow().resolve("packages");
    }
  }

  /** Collects an {@link Installer}'s settings. */
  public static final class Builder {
    private Path project = Path.of("");
    private Map<String, String> environment = System.getenv();
    private @Nullable Path cacheDir;
    private boolean offline;
    private InstallProgressListener progress = (done, total) -> {};

    private Builder() {}

    /**
     * The folder with {@code package.json}, by default the current one. For a workspace, the whole
     * project above it is installed.
     */
    public Builder project(Path folder) {
      this.project = Objects.requireNonNull(folder);
      return this;
    }

    /**
     * Where npm's settings and the variables in {@code .npmrc} come from, in place of the JVM's.
     */
    public Builder environment(Map<String, String> variables) {
      this.environment = Map.copyOf(variables);
      return this;
    }

    /** Archives are kept in its subfolder {@code packages}. The default is Babel's cache folder. */
    public Builder cacheDir(Path folder) {
      this.cacheDir = Objects.requireNonNull(folder);
      return this;
    }

    /** Downloads nothing, and fails if an archive is not in the cache. */
    public Builder offline(boolean offline) {
      this.offline = offline;
      return this;
    }

    /** Tells a listener how many packages are done. */
    public Builder onProgress(InstallProgressListener listener) {
      this.progress = Objects.requireNonNull(listener);
      return this;
    }

    /** An installer with the settings so far. It reads no file yet. */
    public Installer build() {
      return new Installer(this);
    }
  }
}
