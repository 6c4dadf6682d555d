package dev.babelbridge.cli.pool;

import dev.babelbridge.Babel;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Lends each run a {@link Babel} of its own, and keeps a few for later runs with equal settings.
 * Loading Babel and a project's presets takes far longer than compiling an edited file.
 */
public final class BabelPool implements AutoCloseable {
  private final int capacity;

  /** The most recently used comes first. */
  private final Deque<Idle> idle = new ArrayDeque<>();

  /** One without settings is never lent again. It only keeps the engine alive. */
  private record Idle(@Nullable Object settings, Babel babel) {}

  /** With no capacity, each Babel is closed after its run. */
  public BabelPool(int capacity) {
    this.capacity = capacity;
  }

  /**
   * A Babel for one run.
   *
   * @param settings all that {@code fresh} was built from; null if the run must have a new one
   * @param fresh not yet used, and so cheap. It is closed if a kept one can stand in for it.
   */
  public Loan borrow(@Nullable Object settings, Babel fresh) {
    Babel kept = settings == null ? null : take(settings);
    if (kept == null) {
      return new Loan(settings, fresh, false);
    }
    fresh.close();
    return new Loan(settings, kept, true);
  }

  private synchronized @Nullable Babel take(Object settings) {
    for (Iterator<Idle> all = idle.iterator(); all.hasNext(); ) {
      Idle next = all.next();
      if (settings.equals(next.settings())) {
        all.remove();
        return next.babel();
      }
    }
    return null;
  }

  private void giveBack(@Nullable Object settings, Babel babel) {
    if (capacity > 0) {
      babel.reset();
    }
    List<Babel> surplus = new ArrayList<>();
    synchronized (this) {
      if (settings == null) {
        idle.addLast(new Idle(null, babel));
      } else {
        idle.addFirst(new Idle(settings, babel));
      }
      while (idle.size() > capacity) {
        surplus.add(idle.removeLast().babel());
      }
    }
    surplus.forEach(Babel::close);
  }

  @Override
  public synchronized void close() {
    idle.forEach(kept -> kept.babel().close());
    idle.clear();
  }

  /** Closing it gives the Babel back. */
  public final class Loan implements AutoCloseable {
    private final @Nullable Object settings;
    private final Babel babel;
    private final boolean reused;
    private boolean reusable;

    private Loan(@Nullable Object settings, Babel babel, boolean reused) {
      this.settings = settings;
      this.babel = babel;
      this.reused = reused;
    }

    public Babel babel() {
      return babel;
    }

    /** Whether an earlier run has had it. */
    public boolean reused() {
      return reused;
    }

    /** Says that a later run could not tell this Babel from a new one. */
    public void allowReuse() {
      reusable = true;
    }

    @Override
    public void close() {
      giveBack(reusable ? settings : null, babel);
    }
  }
}
