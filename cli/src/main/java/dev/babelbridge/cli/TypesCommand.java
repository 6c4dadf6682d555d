package dev.babelbridge.cli;

import dev.babelbridge.Babel;
import dev.babelbridge.ConfigItem;
import dev.babelbridge.internal.asset.TypeDeclarations;
import dev.babelbridge.internal.json.Fields;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
    description = "Prints TypeScript declarations for media imports, to save as a .d.ts file.%n")
final class TypesCommand extends Action {
  private static final String PLUGIN = "babel-bridge:babel-plugin-transform-media-imports";

  @Parameters(
      arity = "0..1",
      paramLabel = "FILE",
      description = "The source whose config gives the plugin's options. Default: src/index.ts")
  String file = "src/index.ts";

  @Mixin ConfigFlags config = new ConfigFlags();
  @Mixin EngineFlags engine = new EngineFlags();

  @Override
  int run(Shell shell) {
    try (Babel babel = engine.open(shell)) {
      Map<String, @Nullable Object> options =
          babel.loadPartialConfig(config.options(shell).filename(file).build()).plugins().stream()
              .filter(item -> item.file().filter(f -> f.resolved().equals(PLUGIN)).isPresent())
              .map(ConfigItem::options)
              .findFirst()
              .orElse(Map.of());
      shell.out().print(TypeDeclarations.of(new Fields(options), shell.cwd()));
      return DONE;
    } catch (IllegalArgumentException wrongOption) {
      shell.err().println(wrongOption.getMessage());
      return FAILED;
    }
  }
}
