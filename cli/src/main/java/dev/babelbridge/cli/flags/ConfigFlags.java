package dev.babelbridge.cli.flags;

import dev.babelbridge.Options;
import dev.babelbridge.cli.console.Shell;
import java.nio.file.Files;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags of {@code @babel/cli} that decide which config applies. */
public final class ConfigFlags {
  /** Configs and presets ask who calls, and are to answer as they do for the real one. */
  private static final Options CALLER =
      Options.builder()
          .json(
              """
              {"caller": {"name": "@babel/cli", "supportsStaticESM": false,
                "supportsDynamicImport": false, "supportsExportNamespaceFrom": false}}
              """)
          .build();

  @Option(names = "--presets", split = ",", paramLabel = "NAME", description = "Presets to add.")
  @Nullable List<String> presets;

  @Option(names = "--plugins", split = ",", paramLabel = "NAME", description = "Plugins to add.")
  @Nullable List<String> plugins;

  @Option(
      names = "--config-file",
      paramLabel = "FILE",
      description = "The project-wide config, in place of babel.config.*.")
  @Nullable String configFile;

  @Option(names = "--no-babelrc", description = "Look for no .babelrc or .babelignore.")
  public boolean noBabelrc;

  @Option(
      names = "--env-name",
      paramLabel = "NAME",
      description = "Default: BABEL_ENV, else NODE_ENV, else development.")
  @Nullable String envName;

  @Option(
      names = "--root-mode",
      paramLabel = "MODE",
      description = "root, upward or upward-optional.")
  @Nullable String rootMode;

  @Option(
      names = "--ignore",
      split = ",",
      paramLabel = "GLOB",
      description = "Files to leave alone.")
  @Nullable List<String> ignore;

  @Option(
      names = "--only",
      split = ",",
      paramLabel = "GLOB",
      description = "Leave all others alone.")
  @Nullable List<String> only;

  public Options.Builder options(Shell shell) {
    return CALLER.toBuilder()
        .set("presets", presets)
        .set("plugins", plugins)
        .set("configFile", configFile(shell))
        .set("babelrc", noBabelrc ? false : null)
        .set("envName", envName)
        .set("rootMode", rootMode)
        .set("ignore", ignore)
        .set("only", only);
  }

  /** Babel takes {@code conf/babel.json} for a package. A file of that name is surely meant. */
  private @Nullable Object configFile(Shell shell) {
    return configFile != null && Files.isRegularFile(shell.path(configFile))
        ? shell.path(configFile)
        : configFile;
  }
}
