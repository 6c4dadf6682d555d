package dev.babelbridge.buildsteps;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;

/**
 * Keeps the compilers that last ran the JavaScript engine open. While one is, the next module finds
 * Babel's code parsed. Where the JVM outlives the build, as under mvnd and in an IDE, the next
 * build of the same module also finds its config and plugins loaded.
 *
 * <p>A compiler is lent to one execution at a time. Its threads do not keep the JVM alive.
 */
final class WarmCompilers {
  /** What one context needs at work on ordinary files. */
  private static final long HEAP_PER_THREAD = 128L << 20;

  /** Maven loads this class once for all modules, and mvnd once for all builds. */
  static final WarmCompilers SHARED =
      new WarmCompilers(
          Runtime.getRuntime().maxMemory() / 4 / HEAP_PER_THREAD, Duration.ofHours(1));

  record Key(int threads, Object settings) {}

  private record Kept(Key key, Object compiler, Runnable close, CompletableFuture<Void> expiry) {}

  private final long maxThreads;
  private final Duration maxIdle;

  /** The one that was used last comes first. */
  private final Deque<Kept> kept = new ArrayDeque<>();

  /** The latest compiler stays however many threads it has. */
  WarmCompilers(long maxThreads, Duration maxIdle) {
    this.maxThreads = maxThreads;
    this.maxIdle = maxIdle;
  }

  /** The caller must {@link #release} what it gets. */
  synchronized <T> Optional<T> take(Key key, Class<T> type) {
    Optional<Kept> found =
        kept.stream().filter(k -> k.key().equals(key) && type.isInstance(k.compiler())).findFirst();
    found.ifPresent(this::remove);
    return found.map(k -> type.cast(k.compiler()));
  }

  /** One that the cache spared all work has no engine, and must not displace one that has. */
  void release(Key key, Object compiler, Runnable close, boolean warm) {
    if (!warm) {
      close.run();
      return;
    }
    Kept latest = new Kept(key, compiler, close, new CompletableFuture<>());
    add(latest).forEach(old -> old.close().run());
    CompletableFuture<Void> unused =
        latest
            .expiry()
            .completeOnTimeout(null, maxIdle.toMillis(), TimeUnit.MILLISECONDS)
            .thenRunAsync(() -> expire(latest));
  }

  /** Returns those that had to make room. */
  private synchronized List<Kept> add(Kept latest) {
    kept.addFirst(latest);
    List<Kept> evicted = new ArrayList<>();
    while (kept.size() > 1 && kept.stream().mapToInt(k -> k.key().threads()).sum() > maxThreads) {
      evicted.add(kept.getLast());
      remove(kept.getLast());
    }
    return evicted;
  }

  private void expire(Kept idle) {
    if (remove(idle)) {
      idle.close().run();
    }
  }

  private synchronized boolean remove(Kept entry) {
    entry.expiry().cancel(false);
    return kept.remove(entry);
  }
}
