package dev.babelbridge.internal.files;

import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.locks.ReentrantLock;

/** Lets one thread work on a file while others that want the same work wait for it. */
final class PathLocks {
  private final ReentrantLock[] stripes = new ReentrantLock[256];

  interface Work<T> {
    T run() throws IOException;
  }

  PathLocks() {
    for (int i = 0; i < stripes.length; i++) {
      stripes[i] = new ReentrantLock();
    }
  }

  <T> T with(Path file, Work<T> work) throws IOException {
    ReentrantLock lock = stripes[Math.floorMod(file.hashCode(), stripes.length)];
    lock.lock();
    try {
      return work.run();
    } finally {
      lock.unlock();
    }
  }
}
