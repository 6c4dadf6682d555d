package dev.babelbridge.inertia;

import java.time.Duration;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Gets the values behind the placeholders of one response, whose futures share a deadline. */
final class LazyValues {
  private final ValueRules rules;
  private final Duration deadline;
  private final long start = System.nanoTime();

  LazyValues(ValueRules rules, Duration deadline) {
    this.rules = rules;
    this.deadline = deadline;
  }

  /** The application's own unchecked exceptions pass as they are. */
  @Nullable Object valueOf(Object replaced, String path) {
    if (replaced instanceof Prop<?> prop) {
      Object value = prop.value.get();
      if (value != null && ValueRules.isFuture(value.getClass())) {
        value = valueOf(value, path);
      }
      return prop.rules.merging == Prop.Merging.SCROLL ? batch(value, path) : value;
    }
    var conversion = ValueRules.find(rules.conversions(), replaced.getClass());
    if (conversion.isPresent()) {
      return conversion.get().apply(replaced);
    }
    try {
      return call(replaced, path);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw failure(path, "was not awaited, since the thread was interrupted.", e);
    } catch (TimeoutException e) {
      throw failure(path, "is not complete after " + deadline.toMillis() + " ms.", e);
    } catch (RuntimeException e) {
      throw e;
    } catch (Exception e) {
      Throwable cause = e instanceof ExecutionException ? e.getCause() : e;
      throw cause instanceof RuntimeException own ? own : failure(path, "failed: " + cause, cause);
    }
  }

  private @Nullable Object call(Object replaced, String path) throws Exception {
    if (rules.isRefused(replaced.getClass())) {
      String type = replaced.getClass().getName();
      throw failure(
          path, "is a " + type + ", which is no data. Pass its value, or a future of it.", null);
    }
    long left = deadline.toNanos() - (System.nanoTime() - start);
    if (replaced instanceof CompletionStage<?> stage) {
      return stage.toCompletableFuture().get(left, TimeUnit.NANOSECONDS);
    }
    if (replaced instanceof Future<?> future) {
      return future.get(left, TimeUnit.NANOSECONDS);
    }
    return replaced instanceof Supplier<?> supplier
        ? supplier.get()
        : ((Callable<?>) replaced).call();
  }

  private Scroll<?> batch(@Nullable Object value, String path) {
    if (value instanceof Scroll<?> batch) {
      return batch;
    }
    Class<?> type = value == null ? Void.class : value.getClass();
    return ValueRules.find(rules.batches(), type)
        .map(conversion -> conversion.apply(value))
        .orElseThrow(
            () -> failure(path, "is a " + type.getName() + ", which has no page numbers.", null));
  }

  private static IllegalArgumentException failure(
      String path, String reason, @Nullable Throwable cause) {
    return new IllegalArgumentException("props." + path + " " + reason, cause);
  }
}
