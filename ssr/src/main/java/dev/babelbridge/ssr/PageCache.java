package dev.babelbridge.ssr;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.babelbridge.ssr.internal.format.Bundle;
import dev.babelbridge.ssr.internal.runtime.PageBuffer;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Whole pages, by the key that the host gave. One that is meant for one visitor is never kept. */
final class PageCache {
  /** Roughly what an entry takes besides its key and body. */
  private static final int OVERHEAD_BYTES = 1024;

  /**
   * A HEAD or POST may be answered otherwise than a GET of the same key.
   *
   * @param visitor what the app can learn of the visitor without reading a secret
   */
  record Key(Bundle bundle, String method, String name, List<Object> visitor) {
    static Key of(Bundle bundle, PageRequest request, String name) {
      return new Key(bundle, request.method(), name, request.visitorTraits());
    }
  }

  private final Cache<Key, PageBuffer> pages;

  PageCache(long maxBytes, Duration lifetime) {
    this.pages =
        Caffeine.newBuilder()
            .executor(Runnable::run)
            .maximumWeight(maxBytes)
            .weigher(PageCache::weight)
            .expireAfterWrite(lifetime)
            .build();
  }

  private static int weight(Key key, PageBuffer page) {
    long bytes = OVERHEAD_BYTES + 2L * key.name().length() + page.capacity();
    return (int) Math.min(bytes, Integer.MAX_VALUE);
  }

  @Nullable PageBuffer get(Key key) {
    return pages.getIfPresent(key);
  }

  void offer(Key key, PageBuffer page, List<String> secrets) {
    boolean personal =
        page.personal()
            || secrets.stream().anyMatch(page::mentions)
            || page.headers().containsKey("set-cookie")
            || page.headers().getOrDefault("cache-control", List.of()).stream()
                .map(value -> value.toLowerCase(Locale.ROOT))
                .anyMatch(value -> value.contains("private") || value.contains("no-store"));
    if (page.status() < 400 && page.status() != 304 && page.status() != 206 && !personal) {
      pages.put(key, page);
    }
  }

  void clear() {
    pages.invalidateAll();
  }
}
