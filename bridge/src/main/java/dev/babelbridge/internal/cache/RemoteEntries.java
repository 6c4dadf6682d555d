package dev.babelbridge.internal.cache;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.time.Duration;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;

/** Entries in the remote cache, read ahead and written behind, many to a round trip. */
public final class RemoteEntries implements AutoCloseable {
  private static final String PREFIX = "result:";
  private static final int KEYS_PER_TRIP = 1000;
  private static final int BYTES_PER_TRIP = 2 << 20;
  private static final int LARGEST_ENTRY = 16 << 20;
  private static final long MAX_HELD = Math.min(64L << 20, Runtime.getRuntime().maxMemory() / 16);
  private static final int BYTES_PER_NAME = 200;
  private static final Duration GATHERING = Duration.ofMillis(200);
  private static final Duration LONGEST_FLUSH = Duration.ofSeconds(10);
  private static final byte[] ABSENT = {};

  private final RemoteConnection connection;

  /** What was asked for already, so that a miss is not asked about again on its way to Babel. */
  private final Cache<String, byte[]> answers =
      Caffeine.newBuilder()
          .executor(Runnable::run)
          .maximumWeight(MAX_HELD)
          .<String, byte[]>weigher((name, bytes) -> BYTES_PER_NAME + bytes.length)
          .expireAfterWrite(Duration.ofMinutes(10))
          .build();

  private final Map<String, Pending> pending = new LinkedHashMap<>();
  private long pendingBytes;
  private boolean sending;
  private int flushing;

  /** An entry that is not new is sent only if the remote cache lacks it. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Pending(byte[] bytes, boolean isNew) {}

  public RemoteEntries(RemoteConnection connection) {
    this.connection = connection;
  }

  public RemoteConnection connection() {
    return connection;
  }

  void prefetch(List<String> names) {
    for (int from = 0; from < names.size(); from += KEYS_PER_TRIP) {
      answers.putAll(fetch(names.subList(from, Math.min(names.size(), from + KEYS_PER_TRIP))));
    }
  }

  /** The entries that there are of these. Each is given once: the caller keeps what it can use. */
  Map<String, byte[]> take(List<String> names) {
    Map<String, byte[]> found = new HashMap<>(answers.getAllPresent(names));
    if (found.size() < names.size()) {
      found.putAll(fetch(names));
    }
    names.forEach(name -> answers.put(name, ABSENT));
    found.values().removeIf(bytes -> bytes.length == 0);
    return found;
  }

  private Map<String, byte[]> fetch(List<String> names) {
    Map<String, byte[]> values = connection.get(names.stream().map(PREFIX::concat).toList());
    Map<String, byte[]> all = new HashMap<>();
    names.forEach(name -> all.put(name, values.getOrDefault(PREFIX + name, ABSENT)));
    return all;
  }

  void reportDamage() {
    connection.warn("holds a damaged entry. Compiling such files again");
  }

  /** Sends a new entry, soon. */
  void put(String name, byte[] bytes) {
    answers.invalidate(name);
    enqueue(name, new Pending(bytes, true));
  }

  /** Keeps an entry that was used from expiring, and sends it if the remote cache lacks it. */
  void keep(String name, byte[] bytes) {
    answers.invalidate(name);
    enqueue(name, new Pending(bytes, false));
  }

  private void enqueue(String name, Pending entry) {
    if (entry.bytes().length > LARGEST_ENTRY || !connection.isWritable()) {
      return;
    }
    synchronized (this) {
      if (pendingBytes > MAX_HELD || (!entry.isNew() && pending.containsKey(PREFIX + name))) {
        return;
      }
      Pending earlier = pending.put(PREFIX + name, entry);
      pendingBytes += entry.bytes().length - (earlier == null ? 0 : earlier.bytes().length);
      if (!sending) {
        sending = true;
        RemoteConnection.daemon(this::sendAll).start();
      }
    }
  }

  private void sendAll() {
    for (Map<String, Pending> batch = nextBatch(); !batch.isEmpty(); batch = nextBatch()) {
      List<String> old =
          batch.entrySet().stream()
              .filter(entry -> !entry.getValue().isNew())
              .map(Map.Entry::getKey)
              .toList();
      Set<String> lacking = connection.renew(old);
      Map<String, byte[]> values = new HashMap<>();
      batch.forEach(
          (key, entry) -> {
            if (entry.isNew() || lacking.contains(key)) {
              values.put(key, entry.bytes());
            }
          });
      connection.put(values);
    }
  }

  /** Empty when there is no more, which ends the sending. */
  private synchronized Map<String, Pending> nextBatch() {
    waitWhile(
        () -> flushing == 0 && !pending.isEmpty() && pendingBytes < BYTES_PER_TRIP, GATHERING);
    Map<String, Pending> batch = new HashMap<>();
    long limit = pendingBytes - BYTES_PER_TRIP;
    for (var entries = pending.entrySet().iterator();
        entries.hasNext() && pendingBytes > limit;
        entries.remove()) {
      Map.Entry<String, Pending> entry = entries.next();
      batch.put(entry.getKey(), entry.getValue());
      pendingBytes -= entry.getValue().bytes().length;
    }
    sending = !batch.isEmpty();
    notifyAll();
    return batch;
  }

  /** Waits until all is sent, or has failed. */
  public synchronized void flush() {
    flushing++;
    notifyAll();
    waitWhile(() -> sending, LONGEST_FLUSH);
    flushing--;
  }

  private synchronized void waitWhile(BooleanSupplier condition, Duration atMost) {
    long end = System.nanoTime() + atMost.toNanos();
    try {
      while (condition.getAsBoolean() && end - System.nanoTime() > 0) {
        TimeUnit.NANOSECONDS.timedWait(this, end - System.nanoTime());
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  void reset() {
    answers.invalidateAll();
    connection.reset();
  }

  @Override
  public void close() {
    flush();
    connection.close();
    answers.invalidateAll();
  }
}
