package dev.babelbridge.spi;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Bytes by key, on another machine. Each method is one round trip, and is safe from any thread. The
 * message of a failure is shown to users, so it must hold no password.
 */
public interface RemoteStore extends AutoCloseable {
  /** The store answered, but refused the command, as one does that is full or only a copy. */
  final class RefusedException extends IOException {
    /** With the store's own reason. */
    public RefusedException(String reason) {
      super(reason);
    }
  }

  /** The values of those keys that have one. */
  Map<String, byte[]> get(List<String> keys) throws IOException;

  /** Stores values, which may be dropped after {@code expiry}. */
  void put(Map<String, byte[]> values, Duration expiry) throws IOException;

  /** Starts the expiry of these keys anew, and gives those that have no value. */
  Set<String> renew(List<String> keys, Duration expiry) throws IOException;

  /** Closes its connections. */
  @Override
  void close();
}
