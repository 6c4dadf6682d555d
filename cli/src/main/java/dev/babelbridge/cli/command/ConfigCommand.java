package dev.babelbridge.cli.command;

import dev.babelbridge.Babel;
import dev.babelbridge.JsonText;
import dev.babelbridge.Options;
import dev.babelbridge.PartialConfig;
import dev.babelbridge.cli.console.Shell;
import dev.babelbridge.cli.console.UsageException;
import dev.babelbridge.cli.flags.ConfigFlags;
import dev.babelbridge.cli.flags.EngineFlags;
import java.nio.file.Files;
import java.util.HashMap;
import java.util.Map;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(description = "Prints the config that applies to a file, and where each part came from.%n")
final class ConfigCommand extends Subcommand {
  static final String SHOW = "BABEL_SHOW_CONFIG_FOR";

  @Parameters(paramLabel = "FILE", description = "A source file.")
  String file = "";

  @Option(names = "--json", description = "Only the merged config and its files, as JSON.")
  boolean json;

  @Mixin ConfigFlags config = new ConfigFlags();
  @Mixin EngineFlags engine = new EngineFlags();

  @Override
  int run(Shell shell) {
    if (!Files.isRegularFile(shell.path(file))) {
      throw new UsageException(file + " is no file");
    }
    Options options = config.options(shell).filename(file).build();
    Map<String, String> environment = new HashMap<>(shell.environment());
    environment.remove(SHOW);
    try (Babel merging = engine.open(shell.with(environment))) {
      PartialConfig merged = merging.loadPartialConfig(options);
      if (json) {
        shell.out().println(merged.toJson());
        return DONE;
      }
      if (merged.ignored()) {
        String by = merged.files().stream().map(shell::show).toList().toString();
        shell.out().println(file + " is ignored. The files that were read: " + by);
        return DONE;
      }
      // Babel's own report names each part's origin, but gives no merged result.
      environment.put(SHOW, shell.path(file).toString());
      try (Babel showing = engine.open(shell.with(environment))) {
        showing.loadPartialConfig(options).log().forEach(shell.out()::println);
      }
      Object effective = JsonText.parseObject(merged.toJson()).get("options");
      shell.out().println("\nMerged:\n" + JsonText.pretty(effective));
    }
    return DONE;
  }
}
