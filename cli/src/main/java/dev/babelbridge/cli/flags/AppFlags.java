package dev.babelbridge.cli.flags;

import dev.babelbridge.cli.console.Shell;
import dev.babelbridge.ssr.Bundler;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The flags that say what an app is bundled from. They win over babel-bridge.json. */
public final class AppFlags {
  @Option(
      names = "--server",
      paramLabel = "FILE",
      description = "The module that exports render. Default: src/server.*")
  @Nullable String server;

  @Option(
      names = "--client",
      paramLabel = "FILE",
      description = "The module for the browser. Default: src/client.*, unless --server is given.")
  @Nullable String client;

  @Option(
      names = "--mode",
      paramLabel = "NAME",
      description = "Chooses the .env files. Default: production, or development in dev mode.")
  @Nullable String mode;

  @Option(
      names = "--env",
      paramLabel = "NAME[=VALUE]",
      description = "An environment variable that the app may read.")
  List<String> variables = new ArrayList<>();

  @Mixin ConfigFlags config = new ConfigFlags();

  /** Whether a flag asks for the app's sources. */
  public boolean given() {
    return server != null || client != null || mode != null;
  }

  /** A bundler's settings, for the shell's folder and environment. */
  public Bundler.Builder builder(Shell shell, EngineFlags engine) {
    Bundler.Builder builder =
        Bundler.builder()
            .babel(engine.builder(shell))
            .environment(shell.environment())
            .options(config.options(shell).build());
    Optional.ofNullable(server).map(shell::path).ifPresent(builder::server);
    Optional.ofNullable(client).map(shell::path).ifPresent(builder::client);
    Optional.ofNullable(mode).ifPresent(name -> EngineFlags.checked(() -> builder.mode(name)));
    for (String variable : variables) {
      String[] parts = variable.split("=", 2);
      EngineFlags.checked(
          () ->
              parts.length == 2
                  ? builder.variable(parts[0], parts[1])
                  : builder.variable(variable));
    }
    return builder;
  }

  /** Equal for two runs if {@link #builder} is. */
  public List<?> settings(Shell shell) {
    return Arrays.asList(server, client, mode, variables, config.options(shell).build().asMap());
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
