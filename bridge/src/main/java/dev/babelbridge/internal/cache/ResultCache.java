package dev.babelbridge.internal.cache;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.babelbridge.internal.files.Freshness;
import dev.babelbridge.internal.files.Output;
import dev.babelbridge.internal.files.Workspace;
import java.io.IOException;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Outcomes in memory, in front of those on disk. It is right as long as:
 *
 * <ol>
 *   <li>the key and the store's scope cover all that is given to Babel, and every version;
 *   <li>all else that Babel learns, it learns through {@code Reads}, and so is among the facts;
 *   <li>the facts are checked on every hit, and the output files put back;
 *   <li>a fact holds the digest of the very bytes that were used, so that an edit during a
 *       transform gives an entry that is out of date, never one that is wrong.
 * </ol>
 */
public final class ResultCache implements AutoCloseable {
  private static final long MAX_MEMORY = Math.min(64L << 20, Runtime.getRuntime().maxMemory() / 16);
  private static final int BYTES_PER_FACT = 300;

  private final Workspace workspace;
  private final @Nullable Store store;
  private final Map<Key, CountDownLatch> underWay = new ConcurrentHashMap<>();
  private final Cache<Key, Held> memory =
      Caffeine.newBuilder()
          .executor(Runnable::run)
          .maximumWeight(MAX_MEMORY)
          .weigher(ResultCache::weight)
          .build();

  private record Held(Outcome outcome, Freshness freshness) {}

  /** An outcome, and whether it was at hand. */
  public record Answer(Outcome outcome, boolean hit) {}

  public ResultCache(Workspace workspace, @Nullable Store store) {
    this.workspace = workspace;
    this.store = store;
  }

  /** A valid outcome, if one is at hand. */
  public @Nullable Outcome peek(Key key) {
    Held held = memory.getIfPresent(key);
    return held != null && usable(held) ? held.outcome() : load(key);
  }

  /** A valid outcome. Of concurrent callers with one key, one compiles and the others wait. */
  public Answer get(Key key, Supplier<Outcome> compile) throws InterruptedException {
    CountDownLatch mine = new CountDownLatch(1);
    CountDownLatch theirs = underWay.putIfAbsent(key, mine);
    try {
      if (theirs != null) {
        theirs.await();
      }
      Outcome kept = peek(key);
      return kept != null ? new Answer(kept, true) : new Answer(keep(key, compile.get()), false);
    } finally {
      underWay.remove(key, mine);
      mine.countDown();
    }
  }

  private @Nullable Outcome load(Key key) {
    Store.Entry entry = store == null ? null : store.read(key);
    if (store == null || entry == null) {
      return null;
    }
    Held held = hold(entry.outcome());
    if (!usable(held)) {
      return null;
    }
    store.used(key, entry);
    memory.put(key, held);
    return held.outcome();
  }

  private Outcome keep(Key key, Outcome outcome) {
    if (outcome.keep() != Outcome.Keep.NOWHERE) {
      memory.put(key, hold(outcome));
    }
    if (outcome.keep() == Outcome.Keep.ON_DISK && store != null) {
      store.write(key, outcome);
    }
    return outcome;
  }

  private Held hold(Outcome outcome) {
    return new Held(outcome, new Freshness(workspace, outcome.facts()));
  }

  private boolean usable(Held held) {
    if (!held.freshness().check()) {
      return false;
    }
    try {
      for (Output output : held.outcome().outputs()) {
        workspace.outputs().place(output);
      }
      return true;
    } catch (IOException e) {
      // A fresh run meets the same failure, and reports it at the import that caused it.
      return false;
    }
  }

  private static int weight(Key key, Held held) {
    Outcome outcome = held.outcome();
    long bytes = key.request().length() + (long) outcome.facts().size() * BYTES_PER_FACT;
    bytes += weigh(outcome.reply().map());
    bytes += outcome.media().stream().mapToLong(media -> weigh(media.map())).sum();
    return (int) Math.min(bytes, Integer.MAX_VALUE);
  }

  private static long weigh(@Nullable Object json) {
    long bytes = 48;
    if (json instanceof String text) {
      bytes += text.length();
    } else if (json instanceof Map<?, ?> map) {
      bytes += weigh(map.values());
    } else if (json instanceof Iterable<?> items) {
      for (Object item : items) {
        bytes += weigh(item);
      }
    }
    return bytes;
  }

  /** Forgets all that is held in memory. */
  public void reset() {
    memory.invalidateAll();
  }

  @Override
  public void close() {
    memory.invalidateAll();
  }
}
