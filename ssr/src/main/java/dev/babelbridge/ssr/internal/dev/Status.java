package dev.babelbridge.ssr.internal.dev;

import dev.babelbridge.internal.json.Json;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.UUID;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What open pages are told, and what they wait on. main.js says what its members mean. Thread-safe.
 */
final class Status {
  private final String session = UUID.randomUUID().toString().substring(0, 8);
  private final Map<String, @Nullable Object> members = new TreeMap<>();
  private String json = "";
  private long changedAt = System.nanoTime();

  Status() {
    Stream.of("edits", "version", "server", "files").forEach(name -> members.put(name, 0));
    set(Map.of("session", session));
  }

  String session() {
    return session;
  }

  synchronized String now() {
    return json;
  }

  synchronized void set(Map<String, ?> values) {
    members.putAll(values);
    String now = Json.write(members);
    if (!now.equals(json)) {
      json = now;
      notifyAll();
    }
  }

  synchronized void count(String name) {
    changedAt = System.nanoTime();
    set(Map.of(name, (Integer) Objects.requireNonNull(members.get(name)) + 1));
  }

  /** Whether anything was counted after a time of {@link System#nanoTime}. */
  synchronized boolean countedSince(long time) {
    return changedAt - time > 0;
  }

  /** For a page, with some members as that page has them. */
  synchronized String with(Map<String, ?> values) {
    Map<String, @Nullable Object> all = new TreeMap<>(members);
    all.keySet().removeAll(List.of("failure", "serverReason", "filesReason"));
    all.putAll(values);
    return Json.write(all);
  }

  /** The status, as soon as it is another than the known one, or else after some time. */
  synchronized String await(String known, Duration longest) throws InterruptedException {
    long end = System.nanoTime() + longest.toNanos();
    while (json.equals(known) && end - System.nanoTime() > 0) {
      TimeUnit.NANOSECONDS.timedWait(this, end - System.nanoTime());
    }
    return json;
  }
}
