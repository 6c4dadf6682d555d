package dev.babelbridge.ssr.internal.bundler;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Supplier;

/** Work on a thread of its own. */
public record Background<T>(CompletableFuture<T> result) {
  public static <T> Background<T> start(Supplier<T> work) {
    return new Background<>(
        CompletableFuture.supplyAsync(
            work,
            task -> {
              Thread thread = new Thread(task, "babel-bridge-bundler");
              thread.setDaemon(true);
              thread.start();
            }));
  }

  /** Waits for the end, interrupted or not, and throws what the work threw. */
  public T get() {
    try {
      return result.join();
    } catch (CompletionException e) {
      throw e.getCause() instanceof RuntimeException cause ? cause : e;
    }
  }
}
