package dev.babelbridge.cli.client;

import java.io.File;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Starts a daemon with the JDK, class path and flags of this process. */
final class DaemonStarter {
  private static final String MAIN = "dev.babelbridge.cli.daemon.DaemonMain";
  private static final long MAX_HEAP = 2L << 30;
  private static final String IDLE_SECONDS = "1800";
  private static final int POLLS = 2000;
  private static final long POLL_MILLIS = 10;

  /** Takes the daemon away from the terminal, so that Ctrl-C and a logout pass it by. */
  private static final String DETACH =
      "if command -v setsid >/dev/null; then exec setsid \"$@\"; fi; trap '' HUP INT TSTP; exec \"$@\"";

  /** The daemon keeps no other variable of the caller that happened to start it. */
  private static final List<String> INHERITED =
      List.of("PATH", "TZ", "LANG", "LC_ALL", "LC_CTYPE", "LC_MESSAGES");

  private final DaemonFiles files;
  private final Map<String, String> environment;
  private boolean launched;

  DaemonStarter(DaemonFiles files, Map<String, String> environment) {
    this.files = files;
    this.environment = environment;
  }

  /** Whether it was this process that started the daemon, and not one that raced with it. */
  boolean launched() {
    return launched;
  }

  /**
   * Returns when a daemon listens. Of the clients that find none, one starts it and the rest wait.
   */
  void start(String traits) throws IOException, InterruptedException {
    try (FileChannel turn =
        FileChannel.open(files.startLock(), StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
      Process daemon = null;
      for (int i = 0; i < POLLS; i++) {
        // Asked in this order, so that a daemon which came up just before the turn is seen.
        boolean ourTurn = daemon == null && turn.tryLock() != null;
        if (DaemonClient.listens(files)) {
          return;
        }
        if (ourTurn) {
          daemon = launch(traits);
        } else if (daemon != null && !daemon.isAlive()) {
          break;
        }
        Thread.sleep(POLL_MILLIS);
      }
      if (daemon != null) {
        daemon.destroyForcibly();
      }
      throw new IOException("the daemon did not start: see " + files.log());
    }
  }

  private Process launch(String traits) throws IOException, InterruptedException {
    Optional<RunningDaemon> unreachable = RunningDaemon.find(files);
    if (unreachable.isPresent()) {
      unreachable.get().kill();
    }
    List<String> command = new ArrayList<>(List.of("/bin/sh", "-c", DETACH, "sh"));
    command.addAll(java());
    String idle = environment.getOrDefault("BABEL_BRIDGE_DAEMON_IDLE", "");
    command.addAll(
        List.of(
            MAIN,
            files.folder().toString(),
            files.name(),
            traits,
            idle.matches("[1-9]\\d{0,8}") ? idle : IDLE_SECONDS));
    ProcessBuilder builder =
        new ProcessBuilder(command)
            .directory(files.folder().toFile())
            .redirectInput(new File("/dev/null"))
            .redirectOutput(files.log().toFile())
            .redirectErrorStream(true);
    builder.environment().keySet().retainAll(INHERITED);
    Process daemon = builder.start();
    launched = true;
    return daemon;
  }

  private static List<String> java() {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    // The user's own flags come later, and win.
    command.add("-Xmx" + (Math.min(MAX_HEAP, Runtime.getRuntime().maxMemory()) >> 20) + "m");
    command.addAll(ManagementFactory.getRuntimeMXBean().getInputArguments());
    if (command.remove("-Dbabelbridge.shortRun")) {
      command.remove("-XX:TieredStopAtLevel=1");
    }
    // A run that outgrows the heap is then repeated by its client, which has no such bound.
    command.add("-XX:+ExitOnOutOfMemoryError");
    command.add("-cp");
    command.add(System.getProperty("java.class.path"));
    return command;
  }
}
