package dev.babelbridge.cli.daemon;

import dev.babelbridge.build.ChangeDetector;
import dev.babelbridge.cli.client.Connection;
import dev.babelbridge.cli.client.Connection.MessageType;
import dev.babelbridge.cli.client.DaemonFiles;
import dev.babelbridge.cli.client.RunRequest;
import dev.babelbridge.cli.pool.WarmPool;
import java.io.Closeable;
import java.io.IOException;
import java.net.StandardProtocolFamily;
import java.net.UnixDomainSocketAddress;
import java.nio.channels.ServerSocketChannel;
import java.nio.file.Files;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Takes runs on a Unix socket until it has been idle for long, or is out of date. Then it retires:
 * it makes way for a successor at once, and finishes the runs that it has begun.
 */
public final class DaemonServer {
  /** Bounds the memory that runs take together. Further callers do their own. */
  private static final int MAX_RUNS = 16;

  private static final int KEPT_COMPILERS = 3;
  private static final int BACKLOG = 128;
  private static final long TICK_MILLIS = 1000;

  private final DaemonFiles files;
  private final String traits;
  private final Closeable lock;
  private final ServerSocketChannel listener;
  private final WarmPool pool = new WarmPool(KEPT_COMPILERS);
  private final ChangeDetector installation = ChangeDetector.byDate();
  private final ChangeDetector socket = ChangeDetector.byDate();

  private int runs;
  private boolean served;
  private boolean retired;
  private long lastUseNanos = System.nanoTime();

  /** The traits of the last caller, if it was turned away for them. */
  private @Nullable String declinedTraits;

  /**
   * Listens from now on.
   *
   * @param traits those of this process: see {@code ProcessTraits}
   * @param lock makes this the only daemon of its name, and is closed as it retires
   */
  public DaemonServer(DaemonFiles files, String traits, Closeable lock) throws IOException {
    this.files = files;
    this.traits = traits;
    this.lock = lock;
    DaemonFiles.ownJars().forEach(jar -> installation.watch(jar.toPath()));
    Files.deleteIfExists(files.socket());
    listener = ServerSocketChannel.open(StandardProtocolFamily.UNIX);
    listener.bind(UnixDomainSocketAddress.of(files.socket()), BACKLOG);
    Files.setPosixFilePermissions(files.socket(), PosixFilePermissions.fromString("rw-------"));
    socket.watch(files.socket());
    start("babel-bridge-listener", this::accept);
  }

  /**
   * Returns when it has retired, and its last run is over.
   *
   * @param warmUp runs once, in the first pause after a run
   */
  public synchronized void serve(Duration idle, Runnable warmUp) throws InterruptedException {
    boolean warm = false;
    while (!retired || runs > 0) {
      wait(TICK_MILLIS);
      long idleNanos = runs > 0 ? 0 : System.nanoTime() - lastUseNanos;
      if (idleNanos > idle.toNanos() || installation.changed() || socket.changed()) {
        retire();
      } else if (!warm && served && idleNanos > Duration.ofMillis(TICK_MILLIS).toNanos()) {
        warm = true;
        start("babel-bridge-warm-up", warmUp);
      }
    }
    pool.close();
  }

  static void start(String name, Runnable work) {
    Thread thread = new Thread(work, name);
    thread.setDaemon(true);
    thread.start();
  }

  private void accept() {
    try {
      while (true) {
        Connection connection = new Connection(listener.accept());
        start("babel-bridge-client", () -> answer(connection));
      }
    } catch (IOException closedOrOutOfFiles) {
      retire();
    }
  }

  private void answer(Connection connection) {
    try (connection) {
      RunRequest request = RunRequest.decode(connection.receive().content());
      Optional<MessageType> refusal = admit(request);
      if (refusal.isPresent()) {
        connection.send(refusal.get());
        return;
      }
      try {
        new ClientRun(connection, request, pool).run();
      } catch (RuntimeException | Error e) {
        // The client meets the same fault by itself, or else this process is at fault.
        retire();
        throw e;
      } finally {
        release();
      }
    } catch (IOException clientIsGone) {
      // Nobody is left to tell.
    }
  }

  /**
   * One caller with other traits is an exception, and does its own run. Two in a row show that the
   * user has changed them, and get a new daemon.
   */
  private synchronized Optional<MessageType> admit(RunRequest request) {
    boolean alike = request.traits().equals(traits);
    if (installation.changed() || request.traits().equals(declinedTraits)) {
      retire();
    }
    declinedTraits = alike ? null : request.traits();
    if (retired) {
      return Optional.of(MessageType.RETIRED);
    }
    if (!alike || runs == MAX_RUNS) {
      return Optional.of(MessageType.DECLINED);
    }
    runs++;
    served = true;
    return Optional.empty();
  }

  private synchronized void release() {
    runs--;
    lastUseNanos = System.nanoTime();
    notifyAll();
  }

  /** Takes no more runs. */
  public synchronized void retire() {
    if (!retired) {
      retired = true;
      removeSocket();
      try (lock;
          listener) {
        notifyAll();
      } catch (IOException e) {
        // Both end with the process, which is about to.
      }
    }
  }

  /** Unless it is a successor's. */
  void removeSocket() {
    try {
      if (!socket.changed()) {
        Files.deleteIfExists(files.socket());
      }
    } catch (IOException e) {
      // The next daemon replaces it.
    }
  }
}
