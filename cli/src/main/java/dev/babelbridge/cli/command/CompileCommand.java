package dev.babelbridge.cli.command;

import dev.babelbridge.Babel;
import dev.babelbridge.BabelException;
import dev.babelbridge.Options;
import dev.babelbridge.Versions;
import dev.babelbridge.build.Build;
import dev.babelbridge.build.SourceFiles;
import dev.babelbridge.cli.console.BuildReport;
import dev.babelbridge.cli.console.BuildReport.Destination;
import dev.babelbridge.cli.console.BuildReport.Detail;
import dev.babelbridge.cli.console.Shell;
import dev.babelbridge.cli.console.UsageException;
import dev.babelbridge.cli.flags.CodeFlags;
import dev.babelbridge.cli.flags.ConfigFlags;
import dev.babelbridge.cli.flags.EngineFlags;
import dev.babelbridge.cli.flags.FileFlags;
import dev.babelbridge.cli.glob.Globs;
import dev.babelbridge.cli.pool.WarmPool;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    description = "Compiles JavaScript with Babel, by the project's own configs.%n",
    footer = {
      "%nOther commands, each with its own --help:",
      "  probe FILE...   the size and type of images and videos",
      "  config FILE     the config that applies to a file, and where it comes from",
      "  types           TypeScript declarations for media imports",
      "  serve           the HTTP service",
      "  install         node_modules, from package-lock.json",
      "  bundle          an app's bundle, for rendering its pages in the JVM",
      "  preview         an app's pages, from a bundle or in dev mode",
      "  completion      a completion script for bash and zsh"
    })
final class CompileCommand extends Subcommand {
  /** Enough for the library's limit on characters, in any encoding. */
  private static final int MAX_STDIN = 64 << 20;

  @Mixin FileFlags files = new FileFlags();

  @Option(
      names = {"-w", "--watch"},
      description = "Compile again what a change touches.")
  boolean watch;

  @Option(names = "--skip-initial-build", description = "With --watch, wait for the first change.")
  boolean skipInitialBuild;

  @Option(
      names = "--manifest",
      paramLabel = "FILE",
      description = "Write JSON that maps each media file to its properties.")
  @Nullable String manifest;

  @Mixin ConfigFlags config = new ConfigFlags();
  @Mixin CodeFlags code = new CodeFlags();
  @Mixin EngineFlags engine = new EngineFlags();

  @Option(names = "--verbose", description = "Name each file.")
  boolean verbose;

  @Option(names = "--quiet", description = "Print only errors and warnings.")
  boolean quiet;

  @Option(names = "--no-highlight-code", description = "No colours in code frames.")
  boolean noHighlight;

  @Option(names = "--status", description = "List the daemons that are running.")
  boolean status;

  @Option(names = "--stop", description = "End them.")
  boolean stop;

  @Option(
      names = {"-V", "--version"},
      description = "Name the versions of babel-bridge, Babel and the runtime.")
  boolean version;

  @Override
  int run(Shell shell) throws InterruptedException {
    if (status || stop) {
      return stop ? DaemonCommands.stop(shell) : DaemonCommands.status(shell);
    }
    if (version) {
      printVersions(shell);
      return DONE;
    }
    List<Path> named = Globs.expand(shell, files.inputs);
    check(shell, named);
    Options options = code.addTo(config.options(shell));
    BuildReport report = new BuildReport(shell, style(shell));
    Runnable stopListening = () -> {};
    try (WarmPool.Loan<Babel> loan = engine.borrow(shell)) {
      Babel babel = loan.get();
      stopListening = babel.onImageProgress(report::imageProgress);
      Build.Builder builder = Build.builder(babel).options(options).listener(report);
      files.addTo(builder, shell, report::code);
      Optional.ofNullable(code.sourceMapTarget).ifPresent(builder::sourceMapTarget);
      Optional.ofNullable(manifest).map(shell::path).ifPresent(builder::manifest);
      if (shell.environment().containsKey(ConfigCommand.SHOW)) {
        report.logFailedWith(
            source -> shownConfig(babel, options, named.isEmpty() ? files.filename : source));
      }
      named.forEach(builder::input);
      if (named.isEmpty()) {
        builder.inputText(readStdin(shell), files.filename);
      }
      if (watch) {
        builder.build().watch(/* buildFirst= */ !skipInitialBuild);
        return DONE;
      }
      boolean succeeded = builder.build().run().succeeded();
      // Configs and plugins say some things only once, and a later run would miss those. What they
      // said in a source that failed is unknown.
      if (!report.engineSpoke() && (succeeded || loan.reused())) {
        loan.allowReuse();
      }
      return succeeded ? DONE : FAILED;
    } catch (IOException e) {
      shell.err().println("stdin: " + SourceFiles.reason(e));
      return FAILED;
    } finally {
      stopListening.run();
      report.clearProgress();
    }
  }

  private static List<String> shownConfig(Babel babel, Options options, @Nullable Object file) {
    try {
      return babel.loadPartialConfig(options.toBuilder().set("filename", file).build()).log();
    } catch (BabelException reportedByTheBuild) {
      return List.of();
    }
  }

  private void printVersions(Shell shell) {
    try (Babel babel = engine.open(shell)) {
      shell
          .out()
          .printf(
              "%s %s (Babel %s, %s, Java %s)%n",
              Shell.PROGRAM,
              Versions.library(),
              babel.babelVersion(),
              Versions.engine(),
              System.getProperty("java.version"));
    }
  }

  private BuildReport.Style style(Shell shell) {
    Destination joined = files.outFile == null ? Destination.STDOUT : Destination.FILE;
    return new BuildReport.Style(
        quiet ? Detail.QUIET : verbose ? Detail.VERBOSE : Detail.USUAL,
        files.outDir == null ? joined : Destination.FOLDER,
        /* colours= */ shell.colours() && !noHighlight,
        /* hintTypeScript= */ files.extensions == null,
        output -> files.asWritten(shell, output));
  }

  private static String readStdin(Shell shell) throws IOException {
    byte[] bytes = shell.in().readNBytes(MAX_STDIN + 1);
    if (bytes.length > MAX_STDIN) {
      throw new IOException("it is over the limit of " + (MAX_STDIN >> 20) + " MiB");
    }
    return SourceFiles.decode(bytes);
  }

  private void check(Shell shell, List<Path> named) {
    List<String> faults = new ArrayList<>();
    for (Path input : named) {
      refuse(faults, !Files.exists(input), shell.show(input) + " does not exist");
    }
    boolean folder = files.outDir != null;
    boolean file = files.outFile != null;
    boolean stdin = named.isEmpty();
    refuse(faults, folder && stdin, "--out-dir requires filenames");
    refuse(faults, folder && file, "--out-file and --out-dir cannot be used together");
    refuse(faults, files.relative && !folder, "--relative requires --out-dir");
    refuse(faults, watch && !folder && !file, "--watch requires --out-file or --out-dir");
    refuse(faults, watch && stdin, "--watch requires filenames");
    refuse(faults, skipInitialBuild && !watch, "--skip-initial-build requires --watch");
    refuse(faults, files.deleteDir && !folder, "--delete-dir-on-start requires --out-dir");
    refuse(faults, verbose && quiet, "--verbose and --quiet cannot be used together");
    refuse(
        faults,
        stdin && !folder && files.filename == null && !config.noBabelrc,
        "name a file or folder; stdin compilation requires either --filename or --no-babelrc");
    refuse(
        faults,
        files.keepExtension && files.outExtension != null,
        "--out-file-extension cannot be used with --keep-file-extension");
    refuse(
        faults,
        "".equals(files.outDir) || "".equals(files.outFile) || "".equals(manifest),
        "an output path is empty");
    if (!faults.isEmpty()) {
      throw new UsageException(String.join("\n", faults));
    }
  }

  private static void refuse(List<String> faults, boolean wrong, String message) {
    if (wrong) {
      faults.add(message);
    }
  }
}
