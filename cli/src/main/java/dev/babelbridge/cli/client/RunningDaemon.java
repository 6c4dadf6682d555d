package dev.babelbridge.cli.client;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * A daemon that is alive, as its lock file describes it. This needs no answer from the daemon, so a
 * stuck one is listed and stopped like any other.
 *
 * @param startMillis tells the process from a later one with the same id
 */
public record RunningDaemon(
    DaemonFiles files, long pid, long startMillis, String version, String java) {
  /** Linux counts a start from the time of booting, which it rounds to a second. */
  private static final long START_TOLERANCE_MILLIS = 1100;

  private static final int POLLS = 150;
  private static final long POLL_MILLIS = 20;

  /** What this process, as a daemon, writes into its lock file: one value to a line. */
  public static String describeThisProcess(String version) {
    ProcessHandle self = ProcessHandle.current();
    String java = System.getProperty("java.version") + " (" + System.getProperty("java.home") + ")";
    return self.pid() + "\n" + startOf(self) + "\n" + version + "\n" + java + "\n";
  }

  /** This user's daemons, of all versions and JDKs. */
  public static List<RunningDaemon> all(Map<String, String> environment) throws IOException {
    List<RunningDaemon> found = new ArrayList<>();
    if (System.getProperty("os.name", "").startsWith("Windows")) {
      return found;
    }
    Path folder = DaemonFiles.folderFor(environment);
    if (!Files.isDirectory(folder) || !DaemonFiles.isPrivate(folder)) {
      return found;
    }
    try (DirectoryStream<Path> locks =
        Files.newDirectoryStream(folder, "*" + DaemonFiles.LOCK_SUFFIX)) {
      for (Path lock : locks) {
        String file = String.valueOf(lock.getFileName());
        String name = file.substring(0, file.length() - DaemonFiles.LOCK_SUFFIX.length());
        find(new DaemonFiles(folder, name)).ifPresent(found::add);
      }
    }
    found.sort(Comparator.comparingLong(RunningDaemon::pid));
    return found;
  }

  static Optional<RunningDaemon> find(DaemonFiles files) throws IOException {
    if (!isLocked(files)) {
      return Optional.empty();
    }
    List<String> lines = new String(Files.readAllBytes(files.lock()), UTF_8).lines().toList();
    try {
      return lines.size() < 4
          ? Optional.empty()
          : Optional.of(
              new RunningDaemon(
                  files,
                  Long.parseLong(lines.get(0)),
                  Long.parseLong(lines.get(1)),
                  lines.get(2),
                  lines.get(3)));
    } catch (NumberFormatException damaged) {
      return Optional.empty();
    }
  }

  private static boolean isLocked(DaemonFiles files) throws IOException {
    try (FileChannel lock = FileChannel.open(files.lock())) {
      return lock.tryLock(0, Long.MAX_VALUE, true) == null;
    } catch (NoSuchFileException never) {
      return false;
    }
  }

  private static long startOf(ProcessHandle process) {
    return process.info().startInstant().orElse(Instant.EPOCH).toEpochMilli();
  }

  long ageMillis() {
    return System.currentTimeMillis() - startMillis - START_TOLERANCE_MILLIS;
  }

  /** Asks the daemon to end, and kills one that does not. Says whether it is gone. */
  public boolean stop() throws IOException, InterruptedException {
    process().ifPresent(ProcessHandle::destroy);
    return awaitEnd() || kill();
  }

  /** Says whether it is gone. */
  boolean kill() throws IOException, InterruptedException {
    process().ifPresent(ProcessHandle::destroyForcibly);
    return awaitEnd();
  }

  private Optional<ProcessHandle> process() {
    return ProcessHandle.of(pid)
        .filter(process -> Math.abs(startOf(process) - startMillis) <= START_TOLERANCE_MILLIS);
  }

  /** Goes by the lock, since a dead process stays listed where nothing collects orphans. */
  private boolean awaitEnd() throws IOException, InterruptedException {
    for (int i = 0; i < POLLS; i++) {
      if (!find(files).equals(Optional.of(this))) {
        return true;
      }
      Thread.sleep(POLL_MILLIS);
    }
    return false;
  }
}
