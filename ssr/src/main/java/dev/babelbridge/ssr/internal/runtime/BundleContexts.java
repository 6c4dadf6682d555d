package dev.babelbridge.ssr.internal.runtime;

import dev.babelbridge.ssr.internal.format.Bundle;
import dev.babelbridge.ssr.internal.runtime.RenderWorker.Phase;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The workers of one bundle, and the renders that wait for them. Guarded by the pool's lock. */
final class BundleContexts {
  private static final long FIRST_PAUSE_NANOS = 100_000_000;
  private static final int TRIES = 3;

  /** A job in the queue. */
  static final class Waiting {
    final RenderJob job;

    /** Moves on while the bundle loads, since that time does not count. */
    long since = System.nanoTime();

    Waiting(RenderJob job) {
      this.job = job;
    }
  }

  final Bundle bundle;
  final List<RenderWorker> workers = new ArrayList<>();
  final Deque<Waiting> queue = new ArrayDeque<>();

  /** How many contexts to have ready, even without work. */
  int wanted;

  /** Orders the bundles by their last use; 0 for none. */
  long lastUse;

  long lastUsedAt = System.nanoTime();

  /** How many threads wait until its contexts are loaded. */
  int preparing;

  /** Why its latest context did not load. */
  @Nullable RenderFailure loadFailure;

  private boolean everLoaded;
  private int failuresInARow;
  private long retryAt = System.nanoTime();

  BundleContexts(Bundle bundle) {
    this.bundle = bundle;
  }

  int count(Predicate<RenderWorker> kind) {
    int count = 0;
    for (RenderWorker worker : workers) {
      count += kind.test(worker) ? 1 : 0;
    }
    return count;
  }

  static boolean isUsable(RenderWorker worker) {
    return worker.phase != Phase.LOADING && !worker.retired;
  }

  /** How many contexts have loaded the bundle, and are to stay. */
  int usable() {
    return count(BundleContexts::isUsable);
  }

  int loading() {
    return count(worker -> worker.phase == Phase.LOADING);
  }

  /** Whether no render can start before a context has loaded the bundle. */
  boolean awaitsLoad() {
    return loading() > 0 && loading() == workers.size();
  }

  /** The one that worked last, so that those that a burst has added stay idle and can go. */
  @Nullable RenderWorker idleWorker() {
    RenderWorker best = null;
    for (RenderWorker worker : workers) {
      if (worker.phase == Phase.IDLE
          && !worker.retired
          && (best == null || worker.lastRenderEnd - best.lastRenderEnd > 0)) {
        best = worker;
      }
    }
    return best;
  }

  void loaded() {
    everLoaded = true;
    failuresInARow = 0;
    loadFailure = null;
  }

  /**
   * Notes a failed load.
   *
   * @return whether those who wait for the bundle would fare no better
   */
  boolean failedToLoad(RenderFailure why) {
    loadFailure = why;
    retryAt = System.nanoTime() + (FIRST_PAUSE_NANOS << Math.min(failuresInARow++, 6));
    if (!everLoaded) {
      wanted = 0;
    }
    return usable() == 0 && (!everLoaded || failuresInARow >= TRIES);
  }

  boolean pausesAfterFailure(long now) {
    return loadFailure != null && now - retryAt < 0;
  }
}
