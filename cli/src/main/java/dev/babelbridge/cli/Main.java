package dev.babelbridge.cli;

import dev.babelbridge.cli.client.DaemonChoice;
import dev.babelbridge.cli.client.DaemonClient;
import dev.babelbridge.cli.client.DaemonFiles;
import dev.babelbridge.cli.client.ProcessTraits;
import dev.babelbridge.cli.command.Commands;
import dev.babelbridge.cli.console.Shell;
import java.util.OptionalInt;

/** Runs the {@code babel-bridge} command: in the daemon if it can, and else in this process. */
public final class Main {
  private Main() {}

  /** Exits with 0 when done, 1 when some input failed, and 2 for wrong usage. */
  public static void main(String[] args) {
    Shell shell = Shell.ofProcess();
    if (System.getProperty(ProcessTraits.UMASK) != null
        && DaemonChoice.wanted(shell.environment(), args)) {
      DaemonClient client = clientFor(shell, DaemonFiles.of(shell.environment()));
      OptionalInt status = client.run(args);
      if (client.cancelled()) {
        // A signal is ending the process, and gives it its exit code.
        return;
      }
      if (status.isPresent()) {
        System.exit(status.getAsInt());
      }
      shell = client.resume();
    }
    LibraryPreloader.start();
    System.exit(Commands.run(shell, args));
  }

  static DaemonClient clientFor(Shell shell, DaemonFiles files) {
    DaemonClient.useTheSystemsSockets();
    DaemonClient client = new DaemonClient(shell, files);
    client.cancelOnExit();
    return client;
  }
}
