package dev.babelbridge.ssr;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.babelbridge.ssr.internal.format.Bundle;
import dev.babelbridge.ssr.internal.runtime.Log;
import dev.babelbridge.ssr.internal.runtime.PageBuffer;
import dev.babelbridge.ssr.internal.runtime.RenderFailure;
import java.lang.System.Logger.Level;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.time.Duration;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Whole pages, by the key that the host gave, with one render at a time for each key. A page that
 * is meant for one visitor is never kept, and never given to those who waited for it.
 */
final class PageCache {
  /** Roughly what an entry takes besides its key and body. */
  private static final int OVERHEAD_BYTES = 1024;

  private static final Duration LONGEST = Duration.ofDays(36_500);

  /**
   * A HEAD or POST may be answered otherwise than a GET of the same key.
   *
   * @param visitor what the app can learn of the visitor without reading a secret
   * @param props the view and a digest of the props, if they are part of the key
   */
  record Key(Bundle bundle, String method, String name, List<Object> visitor, List<Object> props) {
    static Key of(Bundle bundle, PageRequest request, String name, @Nullable String propsJson) {
      List<Object> props =
          propsJson == null ? List.of() : List.of(request.view(), digest(propsJson));
      return new Key(bundle, request.method(), name, request.visitorTraits(), props);
    }

    private static String digest(String text) {
      try {
        byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
        return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(bytes));
      } catch (NoSuchAlgorithmException e) {
        throw new IllegalStateException(e);
      }
    }
  }

  /** Starts a render, without waiting for it. */
  interface Render {
    PageBuffer start(Consumer<PageBuffer> whenEnded);
  }

  record Answer(PageBuffer page, boolean cached) {}

  /**
   * What the last render of a key gave.
   *
   * @param page null if it could not be kept, so that requests need not wait for each other
   */
  private record Entry(@Nullable PageBuffer page, int bytes, long madeAt) {}

  /** A render that others wait for. Its fields are set before it is over. */
  private static final class SharedRender {
    final CountDownLatch over = new CountDownLatch(1);
    @Nullable PageBuffer page;
    boolean abandoned;
  }

  private final long lifetimeNanos;
  private final Cache<Key, Entry> entries;
  private final Map<Key, SharedRender> renders = new HashMap<>();
  private long clearings;
  private @Nullable Bundle latest;

  PageCache(long maxBytes, Duration lifetime, Duration staleTime) {
    this.lifetimeNanos = nanos(lifetime);
    this.entries =
        Caffeine.newBuilder()
            .executor(Runnable::run)
            .maximumWeight(maxBytes)
            .weigher(PageCache::weight)
            .expireAfterWrite(Duration.ofNanos(lifetimeNanos + nanos(staleTime)))
            .build();
  }

  private static long nanos(Duration time) {
    return (time.compareTo(LONGEST) < 0 ? time : LONGEST).toNanos();
  }

  private static int weight(Key key, Entry entry) {
    long bytes = OVERHEAD_BYTES + 2L * key.name().length() + entry.bytes();
    return (int) Math.min(bytes, Integer.MAX_VALUE);
  }

  /**
   * The page for a key: a kept one, that of a render that is under way, or a new one.
   *
   * @param secrets what must not be in a page for others
   * @param patience how long to wait for another's render
   */
  Answer get(Key key, List<String> secrets, Duration patience, Render render) throws RenderFailure {
    long deadline = System.nanoTime() + nanos(patience);
    while (true) {
      SharedRender own = new SharedRender();
      SharedRender other = null;
      PageBuffer kept;
      synchronized (this) {
        Entry entry = entries.getIfPresent(key);
        kept = entry == null ? null : entry.page();
        if (entry != null && kept != null && System.nanoTime() - entry.madeAt() < lifetimeNanos) {
          return new Answer(kept, true);
        }
        if (entry == null || kept != null) {
          other = renders.putIfAbsent(key, own);
        }
      }
      if (kept != null) {
        if (other == null) {
          start(key, secrets, own, loggingFailure(render));
        }
        return new Answer(kept, true);
      }
      if (other != null && await(other, deadline)) {
        if (other.page != null) {
          return new Answer(other.page, true);
        }
        if (other.abandoned) {
          continue;
        }
      }
      return new Answer(start(key, secrets, own, render), false);
    }
  }

  private static boolean await(SharedRender render, long deadline) throws RenderFailure {
    try {
      return render.over.await(deadline - System.nanoTime(), TimeUnit.NANOSECONDS);
    } catch (InterruptedException e) {
      throw RenderFailure.interrupted(e);
    }
  }

  /** For a render that nobody reads. */
  private static Render loggingFailure(Render render) {
    return whenEnded ->
        render.start(
            whenEnded.andThen(
                page -> {
                  page.close();
                  RenderFailure why = page.failure();
                  if (why != null && why.reason() != RenderFailure.Reason.CANCELLED) {
                    String message = "An expired page stays, since its render failed: ";
                    Log.RENDERER.log(Level.WARNING, message + why.getMessage(), why.getCause());
                  }
                }));
  }

  private PageBuffer start(Key key, List<String> secrets, SharedRender shared, Render render) {
    long clearingsBefore = clearings();
    try {
      return render.start(page -> ended(key, secrets, shared, page, clearingsBefore));
    } catch (RuntimeException | Error e) {
      release(key, shared);
      throw e;
    }
  }

  private void ended(
      Key key, List<String> secrets, SharedRender shared, PageBuffer page, long clearingsBefore) {
    try {
      RenderFailure failure = page.failure();
      shared.abandoned = failure != null && failure.reason() == RenderFailure.Reason.CANCELLED;
      // After an error of the server, an expired page stays and the next render is shared again.
      if (failure == null && page.status() < 500 && page.heapBytes() >= 0) {
        shared.page = isForEveryone(page, secrets) ? page : null;
        int bytes = shared.page == null ? 0 : page.heapBytes();
        keep(key, new Entry(shared.page, bytes, System.nanoTime()), clearingsBefore);
      }
    } finally {
      release(key, shared);
    }
  }

  private static boolean isForEveryone(PageBuffer page, List<String> secrets) {
    boolean personal =
        page.personal()
            || secrets.stream().anyMatch(page::mentions)
            || page.headers().containsKey("set-cookie")
            || page.headers().getOrDefault("cache-control", List.of()).stream()
                .map(value -> value.toLowerCase(Locale.ROOT))
                .anyMatch(value -> value.contains("private") || value.contains("no-store"));
    return page.status() < 400 && page.status() != 304 && page.status() != 206 && !personal;
  }

  /** A render that began before the cache was emptied may have seen the old data. */
  private synchronized void keep(Key key, Entry entry, long clearingsBefore) {
    if (key.bundle() != latest) {
      latest = key.bundle();
      entries.asMap().keySet().removeIf(other -> other.bundle() != key.bundle());
    }
    if (clearings == clearingsBefore) {
      entries.put(key, entry);
    }
  }

  private synchronized void release(Key key, SharedRender shared) {
    renders.remove(key, shared);
    shared.over.countDown();
  }

  private synchronized long clearings() {
    return clearings;
  }

  synchronized void clear() {
    clearings++;
    renders.clear();
    entries.invalidateAll();
  }
}
