package dev.babelbridge.internal.files;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.time.Instant;
import java.util.Set;
import java.util.concurrent.ThreadLocalRandom;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The files that are filled beside an output and then renamed to it, and their removal where the
 * writer was killed in between.
 *
 * <p>A writer shows in two ways that it still runs. The file's name has its process id and start
 * time, which settles the matter on its own machine. And it holds a lock on the file, which the
 * system drops when it dies, and which other containers and machines see too.
 */
public final class TemporaryFiles {
  private static final String SUFFIX = ".tmp";
  private static final Pattern OWNED =
      Pattern.compile("\\.babel-bridge-(\\d{1,18})-(\\d{1,18})-[0-9a-f]+\\.tmp");

  /** What version 0.1.0 leaves. It names no writer, so only its age tells that it has none. */
  private static final Pattern UNOWNED = Pattern.compile("\\.[0-9a-f]{13,16}\\.tmp");

  private static final Duration UNOWNED_AGE = Duration.ofMinutes(1);

  /** Linux counts a start from the time of booting, which it rounds to a second. */
  private static final long START_TOLERANCE_MILLIS = 1100;

  private TemporaryFiles() {}

  /** Loaded by the first write, which a build that changes nothing never makes. */
  private static final class ThisProcess {
    static final String PREFIX =
        ".babel-bridge-"
            + ProcessHandle.current().pid()
            + "-"
            + startMillis(ProcessHandle.current().info())
            + "-";

    private ThisProcess() {}
  }

  static Path beside(Path file) {
    String unique = Long.toHexString(ThreadLocalRandom.current().nextLong() ^ System.nanoTime());
    return file.resolveSibling(ThisProcess.PREFIX + unique + SUFFIX);
  }

  /** Creates the file, locked until the channel is closed. */
  static SeekableByteChannel create(Path temporary) throws IOException {
    SeekableByteChannel channel =
        Files.newByteChannel(temporary, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE);
    if (channel instanceof FileChannel file) {
      try {
        file.tryLock();
      } catch (IOException | OverlappingFileLockException | UnsupportedOperationException noLocks) {
        return channel;
      }
    }
    return channel;
  }

  /** Removes the abandoned files in a folder, as far as it can. */
  public static void sweep(Path folder) {
    sweep(folder, false, Set.of());
  }

  /**
   * Also goes through the folders below, but not links, dot folders or {@code node_modules}.
   *
   * @param files paths that are known to be no folders, which spares a system call for each
   */
  public static void sweepTree(Path folder, Set<Path> files) {
    sweep(folder, true, files);
  }

  private static void sweep(Path folder, boolean deep, Set<Path> files) {
    try (DirectoryStream<Path> entries = Files.newDirectoryStream(folder)) {
      for (Path entry : entries) {
        if (files.contains(entry)) {
          continue;
        }
        String name = String.valueOf(entry.getFileName());
        if (name.startsWith(".")) {
          if (name.endsWith(SUFFIX) && abandoned(entry, name)) {
            Disk.delete(entry);
          }
        } else if (deep
            && !name.equals("node_modules")
            && Files.isDirectory(entry, LinkOption.NOFOLLOW_LINKS)) {
          sweep(entry, true, files);
        }
      }
    } catch (IOException | DirectoryIteratorException missingOrUnreadable) {
      // Then nothing was written there, or the next write reports the cause.
    }
  }

  /** Whether a name is that of a temporary file, which is never an input. */
  public static boolean isTemporary(String name) {
    return name.endsWith(SUFFIX) && OWNED.matcher(name).matches();
  }

  private static boolean abandoned(Path file, String name) {
    if (!Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS)) {
      return false;
    }
    Matcher owner = OWNED.matcher(name);
    if (owner.matches()) {
      return !runs(Long.parseLong(owner.group(1)), Long.parseLong(owner.group(2))) && !locked(file);
    }
    Stamp stamp = UNOWNED.matcher(name).matches() ? Stamp.find(file) : null;
    return stamp != null
        && Instant.EPOCH.plusNanos(stamp.modified()).plus(UNOWNED_AGE).isBefore(Instant.now());
  }

  /** A killed process that its parent has not yet collected is listed still, with no command. */
  private static boolean runs(long pid, long startMillis) {
    return ProcessHandle.of(pid)
        .map(ProcessHandle::info)
        .filter(info -> info.command().isPresent())
        .filter(info -> Math.abs(startMillis(info) - startMillis) <= START_TOLERANCE_MILLIS)
        .isPresent();
  }

  private static long startMillis(ProcessHandle.Info info) {
    return info.startInstant().orElse(Instant.EPOCH).toEpochMilli();
  }

  private static boolean locked(Path file) {
    try (FileChannel channel = FileChannel.open(file, StandardOpenOption.READ)) {
      return channel.tryLock(0, Long.MAX_VALUE, true) == null;
    } catch (OverlappingFileLockException byThisProcess) {
      return true;
    } catch (IOException | UnsupportedOperationException noLocks) {
      return false;
    }
  }
}
