package dev.babelbridge.cli.command;

import dev.babelbridge.cli.console.Shell;
import dev.babelbridge.cli.flags.EngineFlags;
import dev.babelbridge.server.BabelServer;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(description = "Serves transforms, modules and media over HTTP, with a playground at /.%n")
final class ServeCommand extends Subcommand {
  @Option(names = "--root", paramLabel = "DIR", description = "The project. Default: this folder.")
  String root = ".";

  @Option(names = "--host", paramLabel = "H", description = "Default: 127.0.0.1")
  @Nullable String host;

  @Option(names = "--port", paramLabel = "N", description = "Default: 8080. With 0, any free one.")
  @Nullable Integer port;

  @Option(
      names = "--allow",
      paramLabel = "DIR",
      description = "Another folder from which source and media may be read.")
  List<String> allow = new ArrayList<>();

  @Option(
      names = "--allow-host",
      paramLabel = "NAME",
      description = "Another name in the Host header.")
  List<String> allowHost = new ArrayList<>();

  @Option(
      names = "--max-body",
      paramLabel = "BYTES",
      description = "The largest request or source.")
  @Nullable Long maxBody;

  @Option(names = "--queue", paramLabel = "N", description = "How many requests may wait.")
  @Nullable Integer queue;

  @Option(names = "--max-nesting", paramLabel = "N", description = "How deep a source may nest.")
  @Nullable Integer maxNesting;

  @Mixin EngineFlags engine = new EngineFlags();

  @Override
  int run(Shell shell) throws InterruptedException {
    try (BabelServer server = EngineFlags.checked(() -> builder(shell).start())) {
      Runtime.getRuntime().addShutdownHook(new Thread(server::close, "babel-bridge-shutdown"));
      shell.out().println("Listening on " + server.uri());
      server.join();
    }
    return DONE;
  }

  private BabelServer.Builder builder(Shell shell) {
    BabelServer.Builder builder =
        BabelServer.builder().root(shell.path(root)).environment(shell.environment());
    allow.stream().map(shell::path).forEach(builder::allow);
    allowHost.forEach(builder::allowHost);
    Optional.ofNullable(host).ifPresent(builder::host);
    Optional.ofNullable(port).ifPresent(builder::port);
    Optional.ofNullable(maxBody).ifPresent(builder::maxBody);
    Optional.ofNullable(queue).ifPresent(builder::queue);
    Optional.ofNullable(maxNesting).ifPresent(builder::maxNesting);
    return engine.addTo(builder, shell);
  }
}
