package dev.babelbridge.cli.flags;

import dev.babelbridge.cli.console.Shell;
import dev.babelbridge.cli.console.UsageException;
import dev.babelbridge.ssr.Bundler;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The flags that say what an app is bundled from. */
public final class AppFlags {
  @Option(names = "--server", paramLabel = "FILE", description = "The module that exports render.")
  @Nullable String server;

  @Option(names = "--client", paramLabel = "FILE", description = "The module for the browser.")
  @Nullable String client;

  @Option(
      names = "--env",
      paramLabel = "NAME[=VALUE]",
      description = "An environment variable to write into the code that reads it.")
  List<String> variables = new ArrayList<>();

  @Mixin ConfigFlags config = new ConfigFlags();

  /** Whether any of the app's sources or variables is named. */
  public boolean given() {
    return server != null || client != null || !variables.isEmpty();
  }

  /** A bundler's settings, for the shell's folder and environment. */
  public Bundler.Builder builder(Shell shell, EngineFlags engine) {
    if (server == null) {
      throw new UsageException("Name the module that exports render, as --server src/server.jsx");
    }
    Bundler.Builder builder =
        Bundler.builder()
            .babel(engine.builder(shell))
            .environment(shell.environment())
            .options(config.options(shell).build())
            .server(shell.path(server));
    Optional.ofNullable(client).map(shell::path).ifPresent(builder::client);
    for (String variable : variables) {
      String[] parts = variable.split("=", 2);
      EngineFlags.checked(
          () ->
              parts.length == 1
                  ? builder.variable(variable)
                  : builder.variable(parts[0], parts[1]));
    }
    return builder;
  }
}
