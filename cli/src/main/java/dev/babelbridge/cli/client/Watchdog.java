package dev.babelbridge.cli.client;

import java.util.concurrent.atomic.AtomicInteger;

/**
 * Closes a connection on which the client has waited too long. It counts its own ticks, not the
 * time, so that Ctrl-Z or a laptop's sleep does not make the daemon look stuck.
 */
final class Watchdog implements Runnable, AutoCloseable {
  static final long PATIENCE_MILLIS = 8000;

  private static final long TICK_MILLIS = 250;
  private static final long PATIENCE_TICKS = PATIENCE_MILLIS / TICK_MILLIS;

  private final Connection connection;
  private final AtomicInteger ticks = new AtomicInteger();
  private volatile boolean waiting = true;
  private volatile boolean fired;
  private volatile boolean closed;

  private Watchdog(Connection connection) {
    this.connection = connection;
  }

  static Watchdog start(Connection connection) {
    Watchdog watchdog = new Watchdog(connection);
    Thread thread = new Thread(watchdog, "babel-bridge-watchdog");
    thread.setDaemon(true);
    thread.start();
    return watchdog;
  }

  /** Time counts only while the client waits for the daemon, and not for its own streams. */
  void waiting(boolean forTheDaemon) {
    ticks.set(0);
    waiting = forTheDaemon;
  }

  boolean fired() {
    return fired;
  }

  @Override
  public void run() {
    try {
      while (!closed && (!waiting || ticks.incrementAndGet() <= PATIENCE_TICKS)) {
        Thread.sleep(TICK_MILLIS);
      }
      fired = !closed;
      connection.close();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  @Override
  public void close() {
    closed = true;
  }
}
