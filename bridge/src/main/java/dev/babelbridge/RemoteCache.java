package dev.babelbridge;

import dev.babelbridge.internal.cache.RemoteEntries;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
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

  /** The value that {@link #put} stored under a name, on any machine. */
  public Optional<byte[]> get(String name) {
    return Optional.ofNullable(entries.connection().get(List.of(PREFIX + name)).get(PREFIX + name));
  }

  /**
   * Stores values by name, to expire as results do. Once this returns, other machines find them.
   */
  public void put(Map<String, byte[]> values) {
    Map<String, byte[]> keyed = new HashMap<>();
    values.forEach((name, value) -> keyed.put(PREFIX + name, value));
    entries.connection().put(keyed);
  }

  /** Starts a value's expiry anew. Says whether it is missing, and could be stored now. */
  public boolean renewOrMissing(String name) {
    return !entries.connection().renew(List.of(PREFIX + name)).isEmpty();
  }
}
