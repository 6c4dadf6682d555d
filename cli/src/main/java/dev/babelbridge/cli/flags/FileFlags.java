package dev.babelbridge.cli.flags;

import dev.babelbridge.build.Build;
import dev.babelbridge.cli.console.Shell;
import java.nio.file.FileSystem;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The flags of {@code @babel/cli} that say what is read, and where the output goes. */
public final class FileFlags {
  @Parameters(
      paramLabel = "INPUT",
      description = "Files, folders or globs. With none, stdin is read.")
  public List<String> inputs = new ArrayList<>();

  @Option(
      names = {"-d", "--out-dir"},
      paramLabel = "DIR",
      description = "Write each file into this folder.")
  public @Nullable String outDir;

  @Option(
      names = {"-o", "--out-file"},
      paramLabel = "FILE",
      description = "Join all into this file. Without -d or -o, they go to stdout.")
  public @Nullable String outFile;

  @Option(
      names = {"-x", "--extensions"},
      split = ",",
      paramLabel = "EXT",
      description = "What to compile in folders. Default: .js,.jsx,.es6,.es,.mjs,.cjs")
  public @Nullable List<String> extensions;

  @Option(
      names = {"-f", "--filename"},
      paramLabel = "FILE",
      description = "The file that stdin stands for.")
  public @Nullable String filename;

  @Option(names = "--out-file-extension", paramLabel = "EXT", description = "In place of .js.")
  public @Nullable String outExtension;

  @Option(names = "--keep-file-extension", description = "Keep each source's extension.")
  public boolean keepExtension;

  @Option(names = "--relative", description = "Take --out-dir from each input.")
  public boolean relative;

  @Option(
      names = {"-D", "--copy-files"},
      description = "Copy the files that are not compiled.")
  boolean copyFiles;

  @Option(names = "--no-copy-ignored", description = "But not the ignored ones.")
  boolean noCopyIgnored;

  @Option(names = "--include-dotfiles", description = "Compile and copy dotfiles too.")
  boolean includeDotfiles;

  @Option(names = "--delete-dir-on-start", description = "Empty --out-dir first.")
  public boolean deleteDir;

  /** Tells a build where its output goes. Code that goes nowhere else is given to the reader. */
  public void addTo(Build.Builder build, Shell shell, Consumer<String> reader) {
    if (outDir != null && relative) {
      build.outDirBesideInputs(shell.cwd().getFileSystem().getPath(outDir));
    } else if (outDir != null) {
      build.outDir(shell.path(outDir));
    } else if (outFile != null) {
      build.outFile(shell.path(outFile));
    } else {
      build.outText(reader);
    }
    Optional.ofNullable(extensions).ifPresent(build::extensions);
    Optional.ofNullable(outExtension).ifPresent(build::outExtension);
    build
        .keepExtension(keepExtension)
        .copyFiles(copyFiles)
        .copyIgnored(!noCopyIgnored)
        .includeDotfiles(includeDotfiles)
        .emptyOutDir(deleteDir);
  }

  /** An output's path, by way of {@code --out-dir} as the user wrote it. */
  public Path asWritten(Shell shell, Path output) {
    FileSystem system = output.getFileSystem();
    if (relative || outDir == null) {
      return system.getPath(shell.show(output));
    }
    return system.getPath(outDir).resolve(shell.path(outDir).relativize(output)).normalize();
  }
}
