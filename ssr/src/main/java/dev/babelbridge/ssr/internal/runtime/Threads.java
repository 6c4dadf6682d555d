package dev.babelbridge.ssr.internal.runtime;

import java.util.concurrent.ExecutorService;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;

/** Makes the renderer's threads. None of them keeps the JVM alive. */
final class Threads {
  /** Only handlers that hang and ignore their interrupt can use up so many. */
  private static final int MAX_HOST_CALLS = 2048;

  private Threads() {}

  /** It inherits no thread-local value, since the thread that asks for it may serve a visitor. */
  static Thread daemon(String name, long stackBytes, Runnable work) {
    Thread thread = new Thread(null, work, "babel-bridge-" + name, stackBytes, false);
    thread.setDaemon(true);
    return thread;
  }

  /** For calls of the host that may block. A thread starts only when none is idle. */
  static ExecutorService forHostCalls() {
    return new ThreadPoolExecutor(
        0,
        MAX_HOST_CALLS,
        30,
        TimeUnit.SECONDS,
        new SynchronousQueue<>(),
        work -> daemon("fetch", 0, work));
  }
}
