package dev.babelbridge.cli.pool;

import dev.babelbridge.Babel;
import dev.babelbridge.ssr.Bundler;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Lends each run a compiler of its own, and keeps a few for later runs with equal settings. Loading
 * Babel, a project's presets or Tailwind takes far longer than compiling an edited file.
 */
public final class WarmPool implements AutoCloseable {
  private final int capacity;

  /** The most recently used comes first. */
  private final Deque<Loan<?>> idle = new ArrayDeque<>();

  /** With no capacity, each compiler is closed after its run. */
  public WarmPool(int capacity) {
    this.capacity = capacity;
  }

  /**
   * A Babel for one run.
   *
   * @param settings all that {@code fresh} was built from; null if the run must have a new one
   * @param fresh not yet used, and so cheap. It is closed if a kept one can stand in for it.
   */
  public Loan<Babel> borrow(@Nullable Object settings, Babel fresh) {
    return borrow(Babel.class, new Loan<>(settings, fresh, Babel::reset, Babel::close));
  }

  /** The same for a bundler. */
  public Loan<Bundler> borrow(@Nullable Object settings, Bundler fresh) {
    return borrow(Bundler.class, new Loan<>(settings, fresh, bundler -> {}, Bundler::close));
  }

  private <T> Loan<T> borrow(Class<T> type, Loan<T> loan) {
    Optional<T> kept = take(type, loan.settings);
    if (kept.isPresent()) {
      loan.discard();
      loan.compiler = kept.get();
      loan.reused = true;
    }
    return loan;
  }

  private synchronized <T> Optional<T> take(Class<T> type, @Nullable Object settings) {
    Optional<Loan<?>> found =
        idle.stream()
            .filter(kept -> kept.reusable && type.isInstance(kept.compiler))
            .filter(kept -> Objects.equals(settings, kept.settings))
            .findFirst();
    found.ifPresent(idle::remove);
    return found.map(kept -> type.cast(kept.compiler));
  }

  /** One that is not reusable is never lent again. It only keeps the engine alive. */
  private void giveBack(Loan<?> loan) {
    List<Loan<?>> surplus = new ArrayList<>();
    synchronized (this) {
      if (loan.reusable) {
        idle.addFirst(loan);
      } else {
        idle.addLast(loan);
      }
      while (idle.size() > capacity) {
        surplus.add(idle.removeLast());
      }
    }
    surplus.forEach(Loan::discard);
  }

  @Override
  public synchronized void close() {
    idle.forEach(Loan::discard);
    idle.clear();
  }

  /** Closing it gives the compiler back. */
  public final class Loan<T> implements AutoCloseable {
    private final @Nullable Object settings;
    private final Consumer<T> reset;
    private final Consumer<T> close;
    private T compiler;
    private boolean reused;
    private boolean reusable;

    private Loan(@Nullable Object settings, T compiler, Consumer<T> reset, Consumer<T> close) {
      this.settings = settings;
      this.compiler = compiler;
      this.reset = reset;
      this.close = close;
    }

    public T get() {
      return compiler;
    }

    /** Whether an earlier run has had it. */
    public boolean reused() {
      return reused;
    }

    /** Says that a later run could not tell this compiler from a new one. */
    public void allowReuse() {
      reusable = settings != null;
    }

    private void discard() {
      close.accept(compiler);
    }

    @Override
    public void close() {
      if (capacity > 0) {
        reset.accept(compiler);
      }
      giveBack(this);
    }
  }
}
