package dev.babelbridge.cli.flags;

import dev.babelbridge.cli.console.Shell;
import dev.babelbridge.cli.console.UsageException;
import dev.babelbridge.ssr.Bundler;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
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
      description = "An environment variable that the app may read.")
  List<String> variables = new ArrayList<>();

  @Mixin ConfigFlags config = new ConfigFlags();

  /** Whether any of the app's entries is named. */
  public boolean given() {
    return server != null || client != null;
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
    variables(shell)
        .forEach((name, value) -> EngineFlags.checked(() -> builder.variable(name, value)));
    return builder;
  }

  /** The variables that are named, and have a value. */
  public Map<String, String> variables(Shell shell) {
    Map<String, String> named = new HashMap<>();
    for (String variable : variables) {
      String[] parts = variable.split("=", 2);
      String value = parts.length == 2 ? parts[1] : shell.environment().get(variable);
      if (value == null) {
        shell.err().println("warning: --env " + variable + ": no such variable is set");
      } else {
        named.put(parts[0], value);
      }
    }
    return named;
  }
}
