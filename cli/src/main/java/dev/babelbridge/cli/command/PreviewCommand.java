package dev.babelbridge.cli.command;

import dev.babelbridge.cli.console.Shell;
import dev.babelbridge.cli.console.UsageException;
import dev.babelbridge.cli.flags.AppFlags;
import dev.babelbridge.cli.flags.EngineFlags;
import dev.babelbridge.cli.preview.PreviewHandler;
import dev.babelbridge.server.http.HttpListener;
import dev.babelbridge.ssr.BundleException;
import dev.babelbridge.ssr.RenderException;
import dev.babelbridge.ssr.Renderer;
import java.nio.file.Files;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.IModelTransformer;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    description = "Serves an app's pages: from a bundle, or with --dev from its sources.%n",
    modelTransformer = PreviewCommand.RenderTimeout.class)
final class PreviewCommand extends Subcommand {
  private static final String TIMEOUT = "--timeout";

  @Option(names = "--bundle", paramLabel = "DIR", description = "Default: dist")
  @Nullable String bundle;

  @Option(names = "--dev", description = "Dev mode: serve the sources, and show each edit at once.")
  boolean dev;

  @Option(names = "--host", paramLabel = "H", description = "Default: 127.0.0.1")
  @Nullable String host;

  @Option(names = "--port", paramLabel = "N", description = "Default: 8080. With 0, any free one.")
  @Nullable Integer port;

  @Option(
      names = "--allow-host",
      paramLabel = "NAME",
      description = "Another name in the Host header.")
  List<String> allowHost = new ArrayList<>();

  @Option(
      names = "--contexts",
      paramLabel = "N",
      description =
          "The most pages that render at once. Default: one per core, and more while pages wait.")
  @Nullable Integer contexts;

  @Option(
      names = "--queue",
      paramLabel = "N",
      description = "How many pages may wait. Default: 256")
  @Nullable Integer queue;

  @Mixin AppFlags app = new AppFlags();
  @Mixin EngineFlags engine = new EngineFlags();
  @Spec @Nullable CommandSpec spec;

  /** Here the deadline is a page's, and not that of a file for Babel. */
  static final class RenderTimeout implements IModelTransformer {
    @Override
    public CommandSpec transform(CommandSpec command) {
      command.remove(command.findOption(TIMEOUT));
      return command.addOption(
          OptionSpec.builder(TIMEOUT)
              .type(double.class)
              .defaultValue("30")
              .paramLabel("SECONDS")
              .description("The deadline for one page. Default: 30")
              .build());
    }
  }

  @Override
  int run(Shell shell) throws InterruptedException {
    if (bundle != null && fromSources()) {
      throw new UsageException("Give either --bundle, or --dev, --server and --client");
    }
    HttpListener.Builder http = EngineFlags.checked(this::listener);
    try (Renderer renderer = EngineFlags.checked(() -> renderer(shell).build())) {
      // A bundle's port opens when it is ready. Sources are built while the listener starts.
      if (!fromSources()) {
        renderer.warmUp();
      }
      try (HttpListener listener = http.start(new PreviewHandler(renderer, shell.err()))) {
        if (fromSources() && !canBeMended(renderer)) {
          return FAILED;
        }
        shell.out().println("Listening on " + listener.uri());
        Runnable stop = () -> stop(renderer, listener);
        Runtime.getRuntime().addShutdownHook(new Thread(stop, "babel-bridge-shutdown"));
        try {
          new CountDownLatch(1).await();
        } finally {
          stop.run();
        }
      }
      return DONE;
    } catch (RenderException e) {
      shell.err().println(e.getMessage());
      return FAILED;
    }
  }

  private boolean fromSources() {
    return dev || app.given();
  }

  /** The listener waits for its requests, and dev mode's events end only with the renderer. */
  private void stop(Renderer renderer, HttpListener listener) {
    if (fromSources()) {
      renderer.close();
    }
    listener.close();
  }

  /** What an edit can cure is logged, and shown in the page. */
  private static boolean canBeMended(Renderer renderer) {
    try {
      renderer.warmUp();
      return true;
    } catch (BundleException logged) {
      return logged.problems().stream()
          .allMatch(problem -> problem.file() != null && Files.isRegularFile(problem.file()));
    } catch (RenderException logged) {
      return true;
    }
  }

  private HttpListener.Builder listener() {
    HttpListener.Builder builder = HttpListener.builder().grace(Duration.ofSeconds(2));
    Optional.ofNullable(host).ifPresent(builder::host);
    Optional.ofNullable(port).ifPresent(builder::port);
    allowHost.forEach(builder::allowHost);
    return builder;
  }

  private Renderer.Builder renderer(Shell shell) {
    double seconds = Objects.requireNonNull(spec).findOption(TIMEOUT).getValue();
    Renderer.Builder builder =
        Renderer.builder().timeout(Duration.ofMillis((long) Math.ceil(seconds * 1000)));
    Optional.ofNullable(contexts).ifPresent(builder::contexts);
    Optional.ofNullable(queue).ifPresent(builder::queue);
    allowHost.forEach(builder::allowHost);
    return fromSources()
        ? builder.sources(app.builder(shell, engine).development(true).build())
        : builder
            .environment(app.variables(shell))
            .bundle(shell.path(Objects.requireNonNullElse(bundle, "dist")));
  }
}
