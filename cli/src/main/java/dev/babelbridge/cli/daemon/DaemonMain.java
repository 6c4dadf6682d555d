package dev.babelbridge.cli.daemon;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.babelbridge.Versions;
import dev.babelbridge.cli.client.DaemonFiles;
import dev.babelbridge.cli.client.RunningDaemon;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;

/**
 * The daemon's process. Its arguments are the folder, the name, the traits and the idle seconds.
 */
final class DaemonMain {
  /** A client that asks whether a daemon runs holds the lock for a moment. */
  private static final int LOCK_TRIES = 50;

  private static final long LOCK_PAUSE_MILLIS = 20;

  private DaemonMain() {}

  public static void main(String[] args) throws IOException, InterruptedException {
    DaemonFiles files = new DaemonFiles(Path.of(args[0]), args[1]);
    FileChannel lock =
        FileChannel.open(files.lock(), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
    for (int tries = 0; lock.tryLock() == null; tries++) {
      if (tries == LOCK_TRIES) {
        throw new IOException("Another daemon holds " + files.lock());
      }
      Thread.sleep(LOCK_PAUSE_MILLIS);
    }
    String description = RunningDaemon.describeThisProcess(Versions.library());
    lock.truncate(0).write(ByteBuffer.wrap(description.getBytes(UTF_8)));

    DaemonServer server = new DaemonServer(files, args[2], lock);
    Runtime.getRuntime().addShutdownHook(new Thread(server::removeSocket));
    server.serve(Duration.ofSeconds(Long.parseLong(args[3])), new EngineWarmer());
    System.exit(0);
  }
}
