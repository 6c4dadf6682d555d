package dev.babelbridge.ssr.internal.bundler;

import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;

/** Does the work for a key once. Others who ask for it wait, and other keys do not. */
public final class Memo<K, V> {
  private final Map<K, CompletableFuture<V>> results = new ConcurrentHashMap<>();

  public V get(K key, Supplier<V> work) {
    CompletableFuture<V> mine = new CompletableFuture<>();
    CompletableFuture<V> earlier = results.putIfAbsent(key, mine);
    if (earlier != null) {
      return earlier.join();
    }
    try {
      V value = work.get();
      mine.complete(value);
      return value;
    } catch (RuntimeException | Error e) {
      mine.completeExceptionally(e);
      throw e;
    }
  }
}
