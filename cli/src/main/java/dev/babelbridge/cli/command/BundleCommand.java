package dev.babelbridge.cli.command;

import dev.babelbridge.cli.console.ProgressTicker;
import dev.babelbridge.cli.console.Shell;
import dev.babelbridge.cli.console.UsageException;
import dev.babelbridge.cli.flags.AppFlags;
import dev.babelbridge.cli.flags.EngineFlags;
import dev.babelbridge.cli.pool.WarmPool;
import dev.babelbridge.ssr.BundleException;
import dev.babelbridge.ssr.BundleResult;
import dev.babelbridge.ssr.Bundler;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    description = "Bundles an app for production: for rendering in the JVM, and for browsers.%n")
final class BundleCommand extends Subcommand {
  @Mixin AppFlags app = new AppFlags();

  @Option(names = "--out", paramLabel = "DIR", description = "The bundle's folder. Default: dist")
  String out = "dist";

  @Option(
      names = "--base-url",
      paramLabel = "URL",
      description = "Where browsers find public/, such as /shop/ or a CDN. Default: /")
  @Nullable String baseUrl;

  @Option(names = "--verbose", description = "List the files, with their sizes.")
  boolean verbose;

  @Option(names = "--quiet", description = "Print only warnings and errors.")
  boolean quiet;

  @Mixin EngineFlags engine = new EngineFlags();

  @Override
  int run(Shell shell) {
    long start = System.nanoTime();
    Bundler.Builder builder = app.builder(shell, engine).out(shell.path(out));
    Bundler fresh =
        EngineFlags.checked(() -> (baseUrl == null ? builder : builder.baseUrl(baseUrl)).build());
    List<?> settings = Arrays.asList(app.settings(shell), out, baseUrl);
    try (WarmPool.Loan<Bundler> loan = engine.borrow(shell, fresh, settings)) {
      loan.allowReuse();
      BundleResult result = bundle(shell, loan.get());
      result.warnings().forEach(warning -> shell.err().println("warning: " + warning));
      if (!quiet) {
        report(shell, result, Duration.ofNanos(System.nanoTime() - start));
      }
      return DONE;
    } catch (BundleException e) {
      shell.err().println(e.getMessage());
      return FAILED;
    }
  }

  private BundleResult bundle(Shell shell, Bundler bundler) {
    try (ProgressTicker progress = new ProgressTicker(shell, !quiet)) {
      return bundler.bundle(progress::doing);
    } catch (BundleException e) {
      if (!app.given() && e.problems().get(0).file() == null && !bundler.hasApp()) {
        throw new UsageException(e.getMessage() + ", or as --server src/server.jsx");
      }
      throw e;
    }
  }

  private void report(Shell shell, BundleResult result, Duration time) {
    if (verbose) {
      result
          .files()
          .forEach(
              (file, size) -> shell.out().printf(Locale.ROOT, "%9.1f kB  %s%n", size / 1e3, file));
    }
    shell
        .out()
        .printf(
            Locale.ROOT,
            "%s %s: %d %s%s (%d ms).%n",
            result.changed() ? "Bundled into" : "Nothing changed in",
            shell.show(result.folder()),
            result.sources(),
            result.sources() == 1 ? "source" : "sources",
            result.compiled() + result.cached() == 0
                ? ""
                : ", " + result.cached() + " from the cache",
            time.toMillis());
  }
}
