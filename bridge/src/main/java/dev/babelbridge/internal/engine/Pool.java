package dev.babelbridge.internal.engine;

import dev.babelbridge.internal.files.Workspace;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Semaphore;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Lends each job a worker of its own. Workers start on demand, and the warmest goes first. */
public final class Pool implements AutoCloseable {
  private final Workspace workspace;
  private final int babelMajor;
  private final Semaphore places;
  private final Deque<Worker> idle = new ArrayDeque<>();
  private final Set<Worker> all = new HashSet<>();
  private @Nullable SharedEngine engine;
  private volatile @Nullable Supplier<Job> primer;
  private boolean closed;

  public Pool(Workspace workspace, int babelMajor, int size) {
    this.workspace = workspace;
    this.babelMajor = babelMajor;
    this.places = new Semaphore(size, true);
  }

  /**
   * Gives each new worker a job to run first, whose reply is dropped. Without one, a deadline that
   * is shorter than loading the project's plugins would end every worker before its first reply.
   */
  public void primeWith(Supplier<Job> jobs) {
    primer = jobs;
  }

  /** Runs a job, waiting for a worker if all are busy, and returns Babel's reply as JSON. */
  public String run(Job job) throws EngineFailure {
    try {
      places.acquire();
      try {
        Worker worker = borrow();
        try {
          Supplier<Job> first = primer;
          if (first != null && !worker.started()) {
            worker.run(first.get());
          }
          return worker.run(job);
        } finally {
          giveBack(worker);
        }
      } finally {
        places.release();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new EngineFailure(EngineFailure.Cause.CANCELLED, "the thread was interrupted", e);
    }
  }

  private Worker borrow() throws EngineFailure {
    while (true) {
      Worker worker = take();
      if (worker.upToDate()) {
        return worker;
      }
      worker.stop();
      giveBack(worker);
    }
  }

  private synchronized Worker take() throws EngineFailure {
    if (closed) {
      throw Worker.closed();
    }
    if (!idle.isEmpty()) {
      return idle.pop();
    }
    if (engine == null) {
      engine = SharedEngine.acquire();
    }
    all.removeIf(Worker::ended);
    Worker worker = new Worker(engine, workspace, babelMajor);
    all.add(worker);
    return worker;
  }

  private synchronized void giveBack(Worker worker) {
    if (!closed && !worker.stopped()) {
      idle.push(worker);
    }
  }

  /** Cancels running jobs, and waits until every context and thread is gone. */
  @Override
  public void close() {
    List<Worker> workers;
    boolean started;
    synchronized (this) {
      closed = true;
      workers = List.copyOf(all);
      started = engine != null;
      engine = null;
      all.clear();
      idle.clear();
    }
    workers.forEach(Worker::stop);
    workers.forEach(Worker::awaitEnd);
    if (started) {
      SharedEngine.release();
    }
  }
}
