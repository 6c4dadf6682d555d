package dev.babelbridge.cli.command;

import dev.babelbridge.build.SourceFiles;
import dev.babelbridge.cli.client.RunningDaemon;
import dev.babelbridge.cli.console.Shell;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;

/** {@code --status} and {@code --stop}, for this user's daemons of every version and JDK. */
final class DaemonCommands {
  private static final String NONE = "No daemon is running.";

  private DaemonCommands() {}

  static int status(Shell shell) {
    for (RunningDaemon daemon : daemons(shell)) {
      shell
          .out()
          .printf(
              "Daemon %s: %s %s on Java %s, listening at %s%n",
              daemon.pid(),
              Shell.PROGRAM,
              daemon.version(),
              daemon.java(),
              daemon.files().socket());
    }
    return Subcommand.DONE;
  }

  static int stop(Shell shell) throws InterruptedException {
    int status = Subcommand.DONE;
    for (RunningDaemon daemon : daemons(shell)) {
      try {
        if (daemon.stop()) {
          shell.out().println("Stopped daemon " + daemon.pid() + ".");
        } else {
          shell.err().println(Shell.PROGRAM + ": cannot stop daemon " + daemon.pid());
          status = Subcommand.FAILED;
        }
      } catch (IOException e) {
        throw unreadable(e);
      }
    }
    return status;
  }

  private static List<RunningDaemon> daemons(Shell shell) {
    try {
      List<RunningDaemon> daemons = RunningDaemon.all(shell.environment());
      if (daemons.isEmpty()) {
        shell.out().println(NONE);
      }
      return daemons;
    } catch (IOException e) {
      throw unreadable(e);
    }
  }

  private static UncheckedIOException unreadable(IOException cause) {
    return new UncheckedIOException(
        "cannot read the daemon's folder: " + SourceFiles.reason(cause), cause);
  }
}
