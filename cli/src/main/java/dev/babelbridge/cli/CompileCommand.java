package dev.babelbridge.cli;

import dev.babelbridge.Babel;
import dev.babelbridge.Options;
import dev.babelbridge.internal.Build;
import dev.babelbridge.internal.engine.SharedEngine;
import dev.babelbridge.internal.files.Disk;
import dev.babelbridge.internal.files.Kind;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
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
      "  completion      a completion script for bash and zsh"
    })
final class CompileCommand extends Action {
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

  @Option(
      names = {"-V", "--version"},
      description = "Name the versions of babel-bridge, Babel and the runtime.")
  boolean version;

  @Override
  int run(Shell shell) throws InterruptedException {
    if (version) {
      try (Babel babel = engine.open(shell)) {
        shell
            .out()
            .printf(
                "%s %s (Babel %s, %s, Java %s)%n",
                Main.NAME,
                Build.version(),
                babel.babelVersion(),
                SharedEngine.describe(),
                System.getProperty("java.version"));
      }
      return DONE;
    }
    List<Path> named = Globs.expand(shell, files.inputs);
    check(shell, named);
    Options options = code.addTo(config.options(shell));
    Report.Detail detail =
        quiet ? Report.Detail.QUIET : verbose ? Report.Detail.VERBOSE : Report.Detail.USUAL;
    boolean codeOnStdout = files.outDir == null && files.outFile == null;
    Report report = new Report(shell, detail, shell.colours() && !noHighlight, codeOnStdout);
    Target target =
        files.outDir == null
            ? new JoinedTarget(shell, files, options, code.sourceMapTarget)
            : new FolderTarget(shell, files, files.outDir, options, named);
    Manifest media = new Manifest(shell, manifest == null ? null : shell.path(manifest));

    try (Babel babel = engine.open(shell)) {
      Compilation compilation = new Compilation(babel, target, media, report);
      if (named.isEmpty()) {
        return compilation.ofStdin(shell.in(), files.filename) ? DONE : FAILED;
      }
      Inputs inputs = new Inputs(named, files, target);
      List<Source> sources = inputs.list();
      if (!skipInitialBuild) {
        target.prepare(sources);
      }
      if (files.extensions == null && inputs.passedOverTypeScript()) {
        report.hint("TypeScript files are compiled only with --extensions .js,.jsx,.ts,.tsx");
      }
      if (watch) {
        new Watch(babel, inputs, compilation, report).run(sources, skipInitialBuild);
        return DONE;
      }
      return compilation.ofAll(sources, (source, read) -> {}) ? DONE : FAILED;
    }
  }

  private void check(Shell shell, List<Path> named) {
    List<String> faults = new ArrayList<>();
    for (Path input : named) {
      refuse(faults, Disk.kind(input) == Kind.NONE, shell.show(input) + " does not exist");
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
      throw new UsageError(String.join("\n", faults));
    }
  }

  private static void refuse(List<String> faults, boolean wrong, String message) {
    if (wrong) {
      faults.add(message);
    }
  }
}
