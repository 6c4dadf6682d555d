package dev.babelbridge;

import dev.babelbridge.internal.cache.RemoteEntries;
import java.nio.file.Path;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/**
 * The cache that a {@link Babel} shares with other machines. Every call uses it by itself: this is
 * for batching, for its warnings, and for a server's own shared state. Safe from any thread.
 *
 * <p>No method fails. A cache that is down, slow or damaged costs one wait of up to three seconds
 * and one warning, and then has nothing until it is well again.
 */
public final class RemoteCache {
  private static final String PREFIX = "value:";

  private final Pipeline pipeline;
  private final RemoteEntries entries;

  RemoteCache(Pipeline pipeline, RemoteEntries entries) {
    this.pipeline = pipeline;
    this.entries = entries;
  }

  /**
   * Fetches the results for many files in a few round trips, ahead of {@link Babel#transformFile}.
   */
  public void prefetch(Map<Path, Options> files) {
    pipeline.prefetch(files);
  }

  /** Waits until the results so far have been sent. {@link Babel#close} does so too. */
  public void flush() {
    entries.flush();
  }

  /**
   * Gives warnings to a listener, on any thread. Without one, they go to {@link System.Logger}.
   *
   * @return the call that removes the listener again
   */
  public Runnable onWarning(Consumer<String> listener) {
    return entries.connection().onWarning(listener);
  }

  /** The values that {@link #put} stored under these names, on any machine. */
  public Map<String, byte[]> get(Collection<String> names) {
    Map<String, byte[]> found = new HashMap<>();
    entries.connection().get(keys(names)).forEach((key, value) -> found.put(name(key), value));
    return found;
  }

  /**
   * Stores values by name, to expire as results do. Once this returns, other machines find them.
   */
  public void put(Map<String, byte[]> values) {
    Map<String, byte[]> keyed = new HashMap<>();
    values.forEach((name, value) -> keyed.put(PREFIX + name, value));
    entries.connection().put(keyed);
  }

  /**
   * Starts the expiry of values anew, and gives the names of those that are worth a {@link #put}.
   */
  public List<String> renew(Collection<String> names) {
    return entries.connection().renew(keys(names)).stream().map(RemoteCache::name).toList();
  }

  private static List<String> keys(Collection<String> names) {
    return names.stream().map(PREFIX::concat).toList();
  }

  private static String name(String key) {
    return key.substring(PREFIX.length());
  }
}
