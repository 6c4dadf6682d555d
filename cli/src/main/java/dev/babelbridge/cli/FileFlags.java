package dev.babelbridge.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The flags of {@code @babel/cli} that say what is read, and where the output goes. */
final class FileFlags {
  private static final List<String> USUAL = List.of(".js", ".jsx", ".es6", ".es", ".mjs", ".cjs");

  @Parameters(
      paramLabel = "INPUT",
      description = "Files, folders or globs. With none, stdin is read.")
  List<String> inputs = new ArrayList<>();

  @Option(
      names = {"-d", "--out-dir"},
      paramLabel = "DIR",
      description = "Write each file into this folder.")
  @Nullable String outDir;

  @Option(
      names = {"-o", "--out-file"},
      paramLabel = "FILE",
      description = "Join all into this file. Without -d or -o, they go to stdout.")
  @Nullable String outFile;

  @Option(
      names = {"-x", "--extensions"},
      split = ",",
      paramLabel = "EXT",
      description = "What to compile in folders. Default: .js,.jsx,.es6,.es,.mjs,.cjs")
  @Nullable List<String> extensions;

  @Option(
      names = {"-f", "--filename"},
      paramLabel = "FILE",
      description = "The file that stdin stands for.")
  @Nullable String filename;

  @Option(names = "--out-file-extension", paramLabel = "EXT", description = "In place of .js.")
  @Nullable String outExtension;

  @Option(names = "--keep-file-extension", description = "Keep each source's extension.")
  boolean keepExtension;

  @Option(names = "--relative", description = "Take --out-dir from each input.")
  boolean relative;

  @Option(
      names = {"-D", "--copy-files"},
      description = "Copy the files that are not compiled.")
  boolean copyFiles;

  @Option(names = "--no-copy-ignored", description = "But not the ignored ones.")
  boolean noCopyIgnored;

  @Option(names = "--include-dotfiles", description = "Compile and copy dotfiles too.")
  boolean includeDotfiles;

  @Option(names = "--delete-dir-on-start", description = "Empty --out-dir first.")
  boolean deleteDir;

  /** Whether a file has one of the extensions to compile, in any letter case. */
  boolean compilable(Path file) {
    String own = extensionOf(file).toLowerCase(Locale.ROOT);
    for (String extension : extensions == null ? USUAL : extensions) {
      String wanted = extension.strip().toLowerCase(Locale.ROOT);
      if (own.equals(wanted) || own.equals("." + wanted)) {
        return true;
      }
    }
    return false;
  }

  /** With its dot; empty for a name such as {@code LICENSE} or {@code .babelrc}. */
  static String extensionOf(Path file) {
    String name = String.valueOf(file.getFileName());
    int dot = name.lastIndexOf('.');
    return dot > 0 ? name.substring(dot) : "";
  }
}
