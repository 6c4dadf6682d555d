package dev.babelbridge.cli.flags;

import dev.babelbridge.Babel;
import dev.babelbridge.cli.console.Shell;
import dev.babelbridge.cli.console.UsageException;
import dev.babelbridge.cli.pool.WarmPool;
import dev.babelbridge.server.BabelServer;
import dev.babelbridge.ssr.Bundler;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags of every command that runs Babel. */
public final class EngineFlags {
  @Option(
      names = "--babel",
      paramLabel = "7|8",
      description = "Babel's version. Default: that of the project's @babel/core, else 7.")
  @Nullable Integer major;

  @Option(
      names = "--cache-dir",
      paramLabel = "DIR",
      description = "Where results are kept. Default: the user's cache folder.")
  @Nullable String cacheDir;

  @Option(names = "--no-cache", description = "Compile everything, and keep nothing.")
  boolean noCache;

  /** Not a URI, since picocli would print a wrong one, password and all. */
  @Option(
      names = "--remote-cache",
      paramLabel = "URL",
      description = "Share results through a Redis, as redis://host:6379 or rediss://.")
  @Nullable String remoteCache;

  @Option(names = "--remote-cache-read-only", description = "Use its results, but add none.")
  boolean remoteReadOnly;

  @Option(
      names = "--remote-cache-expiry",
      paramLabel = "DAYS",
      description = "How long it keeps an unused result. Default: 7")
  @Nullable Double remoteDays;

  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "How many files compile at once. Default: one per core.")
  @Nullable Integer threads;

  @Option(names = "--timeout", paramLabel = "SECONDS", description = "The deadline for one file.")
  @Nullable Double seconds;

  /** The launcher has acted on this and the next by the time that Java runs. */
  @Option(
      names = "--jit",
      description = "Run on JDK 25.0.3+ with the Graal JIT, which pays in long runs.")
  boolean jit;

  @Option(names = "--no-jit", description = "Do not, even for serve and --watch.")
  boolean noJit;

  private Optional<Duration> timeout() {
    return Optional.ofNullable(seconds).map(s -> Duration.ofMillis((long) Math.ceil(s * 1000)));
  }

  private Optional<Duration> remoteExpiry() {
    return Optional.ofNullable(remoteDays)
        .map(days -> Duration.ofSeconds(Math.round(days * Duration.ofDays(1).toSeconds())));
  }

  /** An empty URL means none, as from a variable that a CI job leaves unset. */
  private Optional<URI> remoteUrl() {
    try {
      return remoteCache == null || remoteCache.isBlank()
          ? Optional.empty()
          : Optional.of(new URI(remoteCache.strip()));
    } catch (URISyntaxException e) {
      throw new UsageException("--remote-cache needs a URL such as redis://host:6379");
    }
  }

  /** A Babel with these settings, in the shell's folder and environment. */
  public Babel open(Shell shell) {
    return checked(() -> builder(shell).build());
  }

  /**
   * Like {@link #open}, but takes the Babel of an earlier run where that had the same settings.
   * {@code --no-cache} always gets a new one, since it is the remedy for a plugin that keeps state.
   */
  public WarmPool.Loan<Babel> borrow(Shell shell) {
    Babel fresh = open(shell);
    return shell.pool().borrow(settings(shell, fresh.babelVersion()), fresh);
  }

  /** Like {@link #borrow(Shell)}, for a bundler that was made from {@link #builder} and more. */
  public WarmPool.Loan<Bundler> borrow(Shell shell, Bundler fresh, List<?> more) {
    try (Babel babel = open(shell)) {
      return shell.pool().borrow(settings(shell, List.of(babel.babelVersion(), more)), fresh);
    }
  }

  private @Nullable List<?> settings(Shell shell, Object more) {
    return noCache
        ? null
        : Arrays.asList(
            shell.cwd(),
            shell.environment(),
            more,
            cacheDir,
            remoteCache,
            remoteReadOnly,
            remoteDays,
            threads,
            seconds);
  }

  private Path cacheFolder(Shell shell) {
    return cacheDir == null
        ? shell.cwd().resolve(Babel.defaultCacheDir(shell.environment()))
        : shell.path(cacheDir);
  }

  /** Like {@link #open}, for a caller that has more to set. */
  public Babel.Builder builder(Shell shell) {
    return checked(
        () -> {
          Babel.Builder builder = Babel.builder().cwd(shell.cwd()).environment(shell.environment());
          Optional.ofNullable(major).ifPresent(builder::babelVersion);
          builder.cacheDir(cacheFolder(shell));
          Optional.ofNullable(threads).ifPresent(builder::threads);
          timeout().ifPresent(builder::timeout);
          remoteUrl().ifPresent(builder::remoteCache);
          remoteExpiry().ifPresent(builder::remoteCacheExpiry);
          builder.remoteCacheReadOnly(remoteReadOnly);
          return noCache ? builder.noCache() : builder;
        });
  }

  /** Gives the service these settings. */
  public BabelServer.Builder addTo(BabelServer.Builder builder, Shell shell) {
    Optional.ofNullable(major).ifPresent(builder::babelVersion);
    Optional.ofNullable(cacheDir).map(shell::path).ifPresent(builder::cacheDir);
    Optional.ofNullable(threads).ifPresent(builder::threads);
    timeout().ifPresent(builder::timeout);
    remoteUrl().ifPresent(builder::remoteCache);
    remoteExpiry().ifPresent(builder::remoteCacheExpiry);
    builder.remoteCacheReadOnly(remoteReadOnly);
    return noCache ? builder.noCache() : builder;
  }

  /** Builders refuse a wrong value in words that suit the command line too. */
  public static <T> T checked(Supplier<T> building) {
    try {
      return building.get();
    } catch (IllegalArgumentException e) {
      throw new UsageException(String.valueOf(e.getMessage()));
    }
  }
}
