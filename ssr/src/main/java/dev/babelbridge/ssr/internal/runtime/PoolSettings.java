package dev.babelbridge.ssr.internal.runtime;

import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * What a pool is made with.
 *
 * @param contexts the most contexts, or 0 to let the pool grow while pages wait
 * @param queue how many renders may wait for a context
 * @param timeout for a task that belongs to no render
 * @param environmentJson {@code process.env}
 * @param moduleFetcher answers the calls of {@code fetch} that belong to no render
 */
public record PoolSettings(
    int contexts,
    int queue,
    Duration timeout,
    String environmentJson,
    RenderJob.@Nullable Fetcher moduleFetcher) {

  private static final long HEAP = Runtime.getRuntime().maxMemory();
  private static final int CORES = Math.max(2, Runtime.getRuntime().availableProcessors());

  /** How many contexts stay when there is no work. */
  int kept() {
    return contexts > 0 ? contexts : (int) Math.max(1, Math.min(CORES, HEAP / (64L << 20) - 1));
  }

  /** How many contexts may run JavaScript before a new render has to wait. */
  int parallel() {
    return Math.min(CORES, kept());
  }

  /** The heap watch stops the growth sooner if contexts are large. */
  int most() {
    return contexts > 0 ? contexts : (int) Math.max(kept(), Math.min(256, HEAP / (2L << 20)));
  }
}
