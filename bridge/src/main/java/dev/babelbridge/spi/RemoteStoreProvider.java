package dev.babelbridge.spi;

import java.net.URI;
import java.time.Duration;
import java.util.Map;

/** Opens the remote caches of some URL schemes. Found by {@link java.util.ServiceLoader}. */
public interface RemoteStoreProvider {
  /** Whether it opens URLs with this scheme, which is in lower case. */
  boolean supports(String scheme);

  /**
   * A store that connects on first use.
   *
   * @param environment where credentials come from
   * @param timeout for connecting, and for each answer
   * @throws IllegalArgumentException if the URL or a variable is wrong, without quoting a password
   */
  RemoteStore open(URI url, Map<String, String> environment, Duration timeout);
}
