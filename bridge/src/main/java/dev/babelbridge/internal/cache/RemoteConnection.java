package dev.babelbridge.internal.cache;

import dev.babelbridge.spi.RemoteStore;
import dev.babelbridge.spi.RemoteStoreProvider;
import java.io.IOException;
import java.net.URI;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;

/**
 * A remote store that never fails and never takes long. After one failure it warns once, and has
 * nothing until a trial in the background finds it well again. A store that refuses only writes is
 * still read.
 */
public final class RemoteConnection implements AutoCloseable {
  private static final Duration TIMEOUT = Duration.ofSeconds(2);

  /** Also bounds a slow name lookup, and an answer that comes drop by drop. */
  private static final Duration DEADLINE = TIMEOUT.plusSeconds(1);

  private static final Duration PAUSE = Duration.ofSeconds(10);
  private static final int THREADS = 8;

  private final RemoteStore store;
  private final String address;
  private final Duration expiry;
  private final boolean readOnly;
  private final List<Consumer<String>> listeners = new CopyOnWriteArrayList<>();
  private final ThreadPoolExecutor threads =
      new ThreadPoolExecutor(
          THREADS,
          THREADS,
          10,
          TimeUnit.SECONDS,
          new LinkedBlockingQueue<>(),
          RemoteConnection::daemon);

  private boolean down;
  private boolean warned;

  /** By {@link System#nanoTime}. */
  private long nextTrial;

  private long nextWrite = System.nanoTime();

  /** Throws an {@link IllegalArgumentException} if no provider takes the URL. */
  public RemoteConnection(
      URI url, Map<String, String> environment, Duration expiry, boolean readOnly) {
    String scheme = Objects.toString(url.getScheme(), "").toLowerCase(Locale.ROOT);
    this.store = provider(scheme).open(url, environment, TIMEOUT);
    this.address =
        scheme + "://" + Objects.toString(url.getRawAuthority(), "").replaceFirst(".*@", "");
    this.expiry = expiry;
    this.readOnly = readOnly;
    threads.allowCoreThreadTimeOut(true);
  }

  private static RemoteStoreProvider provider(String scheme) {
    for (RemoteStoreProvider provider :
        ServiceLoader.load(RemoteStoreProvider.class, RemoteStoreProvider.class.getClassLoader())) {
      if (provider.supports(scheme)) {
        return provider;
      }
    }
    throw new IllegalArgumentException(
        scheme.matches("rediss?")
            ? "A remote cache in Redis needs dev.babelbridge:babel-bridge-redis on the class path"
            : "The remote cache's URL must start with redis:// or rediss://");
  }

  static Thread daemon(Runnable work) {
    Thread thread = new Thread(work, "babel-bridge-remote-cache");
    thread.setDaemon(true);
    return thread;
  }

  public Map<String, byte[]> get(List<String> keys) {
    return keys.isEmpty() || !isUp()
        ? Map.of()
        : attempt(() -> store.get(keys), false).orElse(Map.of());
  }

  public void put(Map<String, byte[]> values) {
    if (!values.isEmpty() && isWritable()) {
      attempt(
          () -> {
            store.put(values, expiry);
            return values;
          },
          true);
    }
  }

  /** Gives the keys that have no value, or none if nothing can be written now. */
  public Set<String> renew(List<String> keys) {
    return keys.isEmpty() || !isWritable()
        ? Set.of()
        : attempt(() -> store.renew(keys, expiry), true).orElse(Set.of());
  }

  synchronized boolean isWritable() {
    return !readOnly && isUp() && System.nanoTime() - nextWrite >= 0;
  }

  private synchronized boolean isUp() {
    if (down && System.nanoTime() - nextTrial >= 0 && !threads.isShutdown()) {
      nextTrial = System.nanoTime() + PAUSE.toNanos();
      threads.execute(this::tryAgain);
    }
    return !down;
  }

  private void tryAgain() {
    long start = System.nanoTime();
    try {
      store.get(List.of("trial"));
      if (System.nanoTime() - start < TIMEOUT.toNanos()) {
        reset();
      }
    } catch (IOException stillDown) {
      // The warning stands.
    }
  }

  private <T> Optional<T> attempt(Callable<T> call, boolean writes) {
    Future<T> answer = null;
    try {
      answer = threads.submit(call);
      return Optional.of(answer.get(DEADLINE.toMillis(), TimeUnit.MILLISECONDS));
    } catch (TimeoutException e) {
      failed("no answer within " + DEADLINE.toSeconds() + " s");
    } catch (ExecutionException e) {
      String reason =
          Objects.toString(
              Objects.requireNonNullElse(e.getCause(), e).getMessage(), "no reason given");
      if (writes && e.getCause() instanceof RemoteStore.RefusedException) {
        refused(reason);
      } else {
        failed(reason);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } catch (RejectedExecutionException closed) {
      // Nothing is kept any more.
    } finally {
      if (answer != null) {
        answer.cancel(true);
      }
    }
    return Optional.empty();
  }

  private synchronized void failed(String reason) {
    down = true;
    nextTrial = System.nanoTime() + PAUSE.toNanos();
    warn("cannot be used (" + reason + "). Going on without it");
  }

  private synchronized void refused(String reason) {
    nextWrite = System.nanoTime() + PAUSE.toNanos();
    warn("takes no new results (" + reason + "). It is still read");
  }

  synchronized void warn(String trouble) {
    if (warned) {
      return;
    }
    warned = true;
    String warning = "The remote cache at " + address + " " + trouble;
    listeners.forEach(listener -> listener.accept(warning));
    if (listeners.isEmpty()) {
      System.getLogger("dev.babelbridge.RemoteCache").log(System.Logger.Level.WARNING, warning);
    }
  }

  /** Gives the call that removes the listener again. */
  public Runnable onWarning(Consumer<String> listener) {
    listeners.add(listener);
    return () -> listeners.remove(listener);
  }

  /** Forgets all failures. */
  synchronized void reset() {
    down = false;
    warned = false;
    nextWrite = System.nanoTime();
  }

  @Override
  public synchronized void close() {
    warned = true;
    threads.shutdownNow();
    store.close();
  }
}
