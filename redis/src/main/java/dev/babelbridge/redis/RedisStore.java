package dev.babelbridge.redis;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.babelbridge.spi.RemoteStore;
import java.io.IOException;
import java.net.SocketTimeoutException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.function.Function;
import redis.clients.jedis.HostAndPort;
import redis.clients.jedis.Jedis;
import redis.clients.jedis.JedisClientConfig;
import redis.clients.jedis.Pipeline;
import redis.clients.jedis.Response;
import redis.clients.jedis.exceptions.JedisConnectionException;
import redis.clients.jedis.exceptions.JedisDataException;
import redis.clients.jedis.params.SetParams;

/** Values in one Redis database, under keys that start with {@code babel-bridge:}. */
final class RedisStore implements RemoteStore {
  private static final int LONGEST_REASON = 200;

  private final HostAndPort address;

  /** They differ in their credentials, and are tried in turn. */
  private final List<JedisClientConfig> logins;

  /** There are never more than there were callers at one time. */
  private final Deque<Jedis> idle = new ConcurrentLinkedDeque<>();

  private volatile boolean closed;

  RedisStore(HostAndPort address, List<JedisClientConfig> logins) {
    this.address = address;
    this.logins = logins;
  }

  @Override
  public Map<String, byte[]> get(List<String> keys) throws IOException {
    return call(
        redis -> {
          List<byte[]> values =
              redis.mget(keys.stream().map(RedisStore::key).toArray(byte[][]::new));
          Map<String, byte[]> found = new HashMap<>();
          for (int i = 0; i < keys.size(); i++) {
            if (values.get(i) != null) {
              found.put(keys.get(i), values.get(i));
            }
          }
          return found;
        });
  }

  @Override
  public void put(Map<String, byte[]> values, Duration expiry) throws IOException {
    SetParams expiring = SetParams.setParams().ex(expiry.toSeconds());
    call(
        redis -> {
          List<Response<String>> answers = new ArrayList<>();
          try (Pipeline batch = redis.pipelined()) {
            values.forEach((name, value) -> answers.add(batch.set(key(name), value, expiring)));
          }
          // A refusal is thrown when its answer is read.
          return answers.stream().map(Response::get).toList();
        });
  }

  @Override
  public Set<String> renew(List<String> keys, Duration expiry) throws IOException {
    return call(
        redis -> {
          Map<String, Response<Long>> renewed = new HashMap<>();
          try (Pipeline batch = redis.pipelined()) {
            keys.forEach(name -> renewed.put(name, batch.expire(key(name), expiry.toSeconds())));
          }
          renewed.values().removeIf(count -> count.get() > 0);
          return renewed.keySet();
        });
  }

  private static byte[] key(String name) {
    return ("babel-bridge:" + name).getBytes(UTF_8);
  }

  private <T> T call(Function<Jedis, T> command) throws IOException {
    try {
      Jedis reused = idle.pollFirst();
      if (reused != null) {
        try {
          return callOn(reused, command);
        } catch (JedisConnectionException e) {
          // Servers and firewalls drop idle connections, which a new one cures.
          if (root(e) instanceof SocketTimeoutException) {
            throw e;
          }
        }
      }
      return callOn(connect(), command);
    } catch (JedisDataException e) {
      throw new RefusedException(reason(e));
    } catch (RuntimeException e) {
      // What is not Redis can make the client fail in any way. No cause, since it may be logged.
      throw new IOException(reason(e));
    }
  }

  private Jedis connect() throws IOException {
    String refusal = "";
    for (JedisClientConfig login : logins) {
      try {
        return new Jedis(address, login);
      } catch (JedisDataException wrongPasswordOrDatabase) {
        refusal = reason(wrongPasswordOrDatabase);
      }
    }
    throw new IOException(refusal);
  }

  private <T> T callOn(Jedis redis, Function<Jedis, T> command) {
    T answer;
    try {
      answer = command.apply(redis);
    } catch (RuntimeException e) {
      disconnect(redis);
      throw e;
    }
    idle.addFirst(redis);
    if (closed) {
      close();
    }
    return answer;
  }

  private static Throwable root(Throwable failure) {
    Throwable below =
        failure.getCause() == null && failure.getSuppressed().length > 0
            ? failure.getSuppressed()[0]
            : failure.getCause();
    return below == null ? failure : root(below);
  }

  /** A server's own words go on one line, and may quote what it was sent. */
  private String reason(RuntimeException failure) {
    Throwable root = root(failure);
    String text = Objects.toString(root.getMessage(), root.getClass().getSimpleName());
    text = text.replaceFirst("(?s),? with args beginning with.*", "");
    for (JedisClientConfig login : logins) {
      String password = login.getPassword();
      text = password == null || password.isEmpty() ? text : text.replace(password, "***");
    }
    text = text.replaceAll("\\p{Cntrl}", " ");
    return text.substring(0, Math.min(text.length(), LONGEST_REASON)).replaceFirst("\\.$", "");
  }

  private static void disconnect(Jedis redis) {
    try {
      redis.close();
    } catch (JedisConnectionException alreadyBroken) {
      // The socket is closed all the same.
    }
  }

  @Override
  public void close() {
    closed = true;
    for (Jedis redis = idle.poll(); redis != null; redis = idle.poll()) {
      disconnect(redis);
    }
  }
}
