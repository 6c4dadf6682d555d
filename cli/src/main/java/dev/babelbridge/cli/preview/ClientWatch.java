package dev.babelbridge.cli.preview;

import java.io.IOException;
import java.time.Duration;
import org.eclipse.jetty.io.EndPoint;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.util.BufferUtil;
import org.eclipse.jetty.util.thread.Scheduler;
import org.jspecify.annotations.Nullable;

/**
 * Interrupts the thread that waits for a page when its client has gone, which stops the render.
 * Jetty itself notices only at the next write, and a render that hangs makes none.
 */
final class ClientWatch implements AutoCloseable {
  /** Most pages are done sooner, and their connections are never touched. */
  private static final Duration PAUSE = Duration.ofSeconds(1);

  private final Thread waiter = Thread.currentThread();
  private final EndPoint connection;
  private final Scheduler scheduler;
  private Scheduler.@Nullable Task next;
  private boolean over;
  private boolean disturbed;

  private ClientWatch(Request request) {
    this.connection = request.getConnectionMetaData().getConnection().getEndPoint();
    this.scheduler = request.getComponents().getScheduler();
  }

  /** Watches for the calling thread, which must have read the request's whole body. */
  static ClientWatch start(Request request) {
    ClientWatch watch = new ClientWatch(request);
    watch.lookLater();
    return watch;
  }

  private synchronized void lookLater() {
    next = scheduler.schedule(this::look, PAUSE);
  }

  private synchronized void look() {
    if (over) {
      return;
    }
    int read = readWithoutWaiting();
    disturbed |= read != 0;
    if (read < 0) {
      waiter.interrupt();
    } else {
      lookLater();
    }
  }

  private int readWithoutWaiting() {
    try {
      return connection.fill(BufferUtil.allocate(1024));
    } catch (IOException reset) {
      return -1;
    }
  }

  /** If a look took bytes of a pipelined request, closing makes the client send that again. */
  @Override
  public synchronized void close() {
    over = true;
    if (next != null) {
      next.cancel();
    }
    if (disturbed) {
      Thread.interrupted();
      connection.close();
    }
  }
}
