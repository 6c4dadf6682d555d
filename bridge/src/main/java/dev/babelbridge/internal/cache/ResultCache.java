package dev.babelbridge.internal.cache;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.babelbridge.internal.files.Freshness;
import dev.babelbridge.internal.files.Output;
import dev.babelbridge.internal.files.Workspace;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Outcomes in memory, in front of those that are stored. It is right as long as:
 *
 * <ol>
 *   <li>the key and the scope cover all that is given to Babel, and every version;
 *   <li>all else that Babel learns, it learns through {@code Reads}, and so is among the facts;
 *   <li>the facts are checked on every hit, and the output files put back;
 *   <li>a fact holds the digest of the very bytes that were used, so that an edit during a
 *       transform gives an entry that is out of date, never one that is wrong;
 *   <li>an outcome is stored by relative paths only if {@link Portability} finds that it holds at
 *       any path.
 * </ol>
 */
public final class ResultCache implements AutoCloseable {
  private static final long MAX_MEMORY = Math.min(64L << 20, Runtime.getRuntime().maxMemory() / 16);
  private static final int BYTES_PER_FACT = 300;

  private final Workspace workspace;
  private final @Nullable StoredOutcomes stored;
  private final @Nullable RemoteEntries remote;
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

  public ResultCache(Workspace workspace, CacheSettings settings) {
    this.workspace = workspace;
    this.remote = settings.remote();
    this.stored =
        settings.folder() == null && remote == null
            ? null
            : new StoredOutcomes(workspace, settings);
  }

  /** A valid outcome, if one is at hand. */
  public @Nullable Outcome peek(Key key) {
    Outcome local = peekLocal(key);
    return local != null || stored == null
        ? local
        : hold(key, stored.readRemote(key, this::usable));
  }

  private @Nullable Outcome peekLocal(Key key) {
    Held held = memory.getIfPresent(key);
    if (held != null && usable(held.outcome(), held.freshness())) {
      return held.outcome();
    }
    return stored == null ? null : hold(key, stored.readLocal(key, this::usable));
  }

  /** Asks the remote cache, all at once, for the outcomes that are not on this machine. */
  public void prefetch(List<Key> keys) {
    if (stored != null) {
      stored.prefetch(keys.stream().filter(key -> peekLocal(key) == null).toList());
    }
  }

  /** A valid outcome. Of concurrent callers with one key, one compiles and the others wait. */
  public Answer get(Key key, String source, Supplier<Outcome> compile) throws InterruptedException {
    CountDownLatch mine = new CountDownLatch(1);
    CountDownLatch theirs = underWay.putIfAbsent(key, mine);
    try {
      if (theirs != null) {
        theirs.await();
      }
      Outcome kept = peek(key);
      return kept != null
          ? new Answer(kept, true)
          : new Answer(keep(key, source, compile.get()), false);
    } finally {
      underWay.remove(key, mine);
      mine.countDown();
    }
  }

  private @Nullable Outcome hold(Key key, @Nullable Entry entry) {
    if (entry == null) {
      return null;
    }
    memory.put(key, new Held(entry.outcome(), entry.freshness()));
    return entry.outcome();
  }

  private Outcome keep(Key key, String source, Outcome outcome) {
    if (outcome.keep() != Outcome.Keep.NOWHERE) {
      Freshness freshness = new Freshness(workspace, outcome.facts());
      memory.put(key, new Held(outcome, freshness));
      if (outcome.keep() == Outcome.Keep.ON_DISK && stored != null) {
        stored.write(key, source, outcome, freshness);
      }
    }
    return outcome;
  }

  private boolean usable(Entry entry) {
    return usable(entry.outcome(), entry.freshness());
  }

  private boolean usable(Outcome outcome, Freshness freshness) {
    if (!freshness.check()) {
      return false;
    }
    try {
      for (Output output : outcome.outputs()) {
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
    long bytes =
        key.options().length() + BYTES_PER_FACT + (long) outcome.facts().size() * BYTES_PER_FACT;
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
    if (remote != null) {
      remote.reset();
    }
  }

  @Override
  public void close() {
    memory.invalidateAll();
    if (remote != null) {
      remote.close();
    }
  }
}
