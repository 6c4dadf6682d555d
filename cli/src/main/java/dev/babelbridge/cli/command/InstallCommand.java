package dev.babelbridge.cli.command;

import dev.babelbridge.cli.console.ProgressLine;
import dev.babelbridge.cli.console.Shell;
import dev.babelbridge.npm.InstallException;
import dev.babelbridge.npm.InstallResult;
import dev.babelbridge.npm.Installer;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    description = {
      "Replaces node_modules with the packages of package-lock.json, as npm ci --ignore-scripts"
          + " does. It needs no Node. To add or update a package, use npm.%n"
    })
final class InstallCommand extends Subcommand {
  @Option(names = "--offline", description = "Download nothing, and use only cached archives.")
  boolean offline;

  @Option(
      names = "--cache-dir",
      paramLabel = "DIR",
      description = "Where archives are kept. Default: the user's cache folder.")
  @Nullable String cacheDir;

  @Option(names = "--quiet", description = "Print only warnings and errors.")
  boolean quiet;

  @Override
  int run(Shell shell) throws InterruptedException {
    long start = System.nanoTime();
    ProgressLine progress = new ProgressLine(shell, !quiet);
    Installer.Builder installer =
        Installer.builder()
            .project(shell.cwd())
            .environment(shell.environment())
            .offline(offline)
            .onProgress((done, total) -> progress.show("Installing", done, total));
    if (cacheDir != null) {
      installer.cacheDir(shell.path(cacheDir));
    }
    try {
      InstallResult result = installer.build().install();
      progress.clear();
      result.warnings().forEach(warning -> shell.err().println("warning: " + warning));
      if (!quiet) {
        long millis = TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - start);
        shell.out().println(result + " (" + millis + " ms).");
      }
      return DONE;
    } catch (InstallException e) {
      progress.clear();
      shell.err().println(e.getMessage());
      return FAILED;
    }
  }
}
