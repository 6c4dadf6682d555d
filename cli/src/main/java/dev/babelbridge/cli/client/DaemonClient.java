package dev.babelbridge.cli.client;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.babelbridge.cli.client.Connection.Message;
import dev.babelbridge.cli.client.Connection.MessageType;
import dev.babelbridge.cli.console.Shell;
import java.io.IOException;
import java.net.StandardProtocolFamily;
import java.net.UnixDomainSocketAddress;
import java.nio.channels.SocketChannel;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/**
 * Has the daemon do one run, and passes its streams on. Whatever goes wrong with the daemon, the
 * run is not lost: a new daemon gets it, or the caller does it by itself, with {@link #resume}.
 */
public final class DaemonClient {
  /** A stale socket takes one, a daemon that retires another. */
  private static final int ATTEMPTS = 3;

  private final Shell shell;
  private final DaemonFiles files;
  private final RecordedStreams streams;
  private volatile @Nullable Connection current;
  private volatile boolean cancelled;

  /** Whether the daemon has begun the run, so that another could not take it over unnoticed. */
  private boolean begun;

  public DaemonClient(Shell shell, DaemonFiles files) {
    this.shell = shell;
    this.files = files;
    this.streams = new RecordedStreams(shell);
  }

  /** Java would otherwise open every jar to look for another provider, which doubles the start. */
  public static void useTheSystemsSockets() {
    String property = "java.nio.channels.spi.SelectorProvider";
    if ("Linux".equals(System.getProperty("os.name")) && System.getProperty(property) == null) {
      System.setProperty(property, "sun.nio.ch.EPollSelectorProvider");
    }
  }

  /** The exit code; empty if the caller has to do the run, or it was {@link #cancelled}. */
  public OptionalInt run(String... args) {
    RunRequest request =
        new RunRequest(
            ProcessTraits.digest(shell.environment()),
            shell.cwd().toString(),
            shell.terminal(),
            shell.outTerminal(),
            List.of(args),
            shell.environment());
    try {
      files.prepareFolder();
      for (int attempt = 1; attempt <= ATTEMPTS && !cancelled; attempt++) {
        Message last = attempt(request);
        if (last != null && last.type() == MessageType.EXIT) {
          return OptionalInt.of(exitCode(last.content()[0]));
        }
        if (begun || (last != null && last.type() == MessageType.DECLINED)) {
          break;
        }
        if (attempt < ATTEMPTS && !cancelled) {
          startDaemon(request);
        }
      }
    } catch (IOException | UnsupportedOperationException noDaemon) {
      return OptionalInt.empty();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      cancelled = true;
    }
    return OptionalInt.empty();
  }

  /** The shell in which to do a run that the daemon did not finish. */
  public Shell resume() {
    return streams.resume();
  }

  /** Has a signal cancel the run at once. Java itself takes a third of a second to exit. */
  public void cancelOnExit() {
    Runtime.getRuntime().addShutdownHook(new Thread(this::cancel));
  }

  public boolean cancelled() {
    return cancelled;
  }

  private void cancel() {
    cancelled = true;
    Connection connection = current;
    if (connection != null) {
      connection.close();
    }
  }

  private int exitCode(int status) {
    if (shell.out().checkError()) {
      shell.err().println(Shell.PROGRAM + ": " + Shell.CANNOT_WRITE);
      return 1;
    }
    return status;
  }

  private void startDaemon(RunRequest request) throws IOException, InterruptedException {
    DaemonStarter starter = new DaemonStarter(files, shell.environment());
    starter.start(request.traits());
    if (starter.launched() && shell.terminal() && !request.args().contains("--quiet")) {
      shell
          .err()
          .println(
              Shell.PROGRAM + ": started a daemon to speed up later runs. End it with --stop.");
    }
  }

  /** The daemon's last word; null if there is no daemon, or it was lost. */
  private @Nullable Message attempt(RunRequest request) throws IOException, InterruptedException {
    SocketChannel channel = SocketChannel.open(StandardProtocolFamily.UNIX);
    try (Connection connection = new Connection(channel);
        Watchdog watchdog = Watchdog.start(connection)) {
      current = connection;
      try {
        channel.connect(UnixDomainSocketAddress.of(files.socket()));
        connection.send(MessageType.RUN, request.encode());
        return converse(connection, watchdog);
      } catch (IOException lost) {
        if (watchdog.fired()) {
          killStuckDaemon();
        }
        return null;
      }
    }
  }

  /** A client that waited beside this one may have replaced it already. */
  private void killStuckDaemon() throws IOException, InterruptedException {
    Optional<RunningDaemon> daemon = RunningDaemon.find(files);
    if (daemon.isPresent() && daemon.get().ageMillis() > Watchdog.PATIENCE_MILLIS / 2) {
      daemon.get().kill();
    }
  }

  private Message converse(Connection connection, Watchdog watchdog) throws IOException {
    while (true) {
      watchdog.waiting(true);
      Message message = connection.receive();
      watchdog.waiting(false);
      MessageType type = message.type();
      if (type == MessageType.OUT) {
        streams.printOut(message.content());
      } else if (type == MessageType.ERR) {
        streams.printErr(message.content());
      } else if (type == MessageType.READ) {
        sendInput(connection, watchdog);
      } else if (type != MessageType.PULSE) {
        return message;
      }
      begun = true;
    }
  }

  private void sendInput(Connection connection, Watchdog watchdog) throws IOException {
    begun = true;
    Message answer;
    try {
      answer = new Message(MessageType.INPUT, streams.read());
    } catch (IOException e) {
      answer =
          new Message(MessageType.INPUT_FAILED, String.valueOf(e.getMessage()).getBytes(UTF_8));
    }
    watchdog.waiting(true);
    connection.send(answer.type(), answer.content());
  }

  static boolean listens(DaemonFiles files) throws IOException {
    try (SocketChannel channel = SocketChannel.open(StandardProtocolFamily.UNIX)) {
      channel.configureBlocking(false);
      try {
        channel.connect(UnixDomainSocketAddress.of(files.socket()));
        return true;
      } catch (IOException nobody) {
        return false;
      }
    }
  }
}
