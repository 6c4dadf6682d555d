package dev.babelbridge.cli.command;

import dev.babelbridge.Babel;
import dev.babelbridge.MediaDeclarations;
import dev.babelbridge.Options;
import dev.babelbridge.cli.console.Shell;
import dev.babelbridge.cli.flags.ConfigFlags;
import dev.babelbridge.cli.flags.EngineFlags;
import dev.babelbridge.ssr.Bundler;
import java.nio.file.Files;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
    description =
        "Prints TypeScript declarations for media imports and an app's other imports, to save as a .d.ts file.%n")
final class TypesCommand extends Subcommand {
  @Parameters(
      arity = "0..1",
      paramLabel = "FILE",
      description = "The source whose config gives the plugin's options. Default: src/index.ts")
  String file = "src/index.ts";

  @Mixin ConfigFlags config = new ConfigFlags();
  @Mixin EngineFlags engine = new EngineFlags();

  @Override
  int run(Shell shell) {
    Options options = config.options(shell).build();
    Bundler.Builder app =
        Bundler.builder()
            .babel(engine.builder(shell))
            .environment(shell.environment())
            .options(options);
    try (Bundler bundler = EngineFlags.checked(app::build);
        Babel babel = engine.open(shell)) {
      shell
          .out()
          .print(
              bundler.hasApp() || Files.isDirectory(shell.path("node_modules/esbuild"))
                  ? bundler.declarations(Path.of(file))
                  : MediaDeclarations.of(babel, options.toBuilder().filename(file).build()));
      return DONE;
    } catch (IllegalArgumentException wrongOption) {
      shell.err().println(wrongOption.getMessage());
      return FAILED;
    }
  }
}
