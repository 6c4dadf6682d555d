package dev.babelbridge.server.http;

import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Keeps out the pages of other sites, which a browser on the server's machine may have open. */
final class AllowedHosts {
  private static final Pattern AUTHORITY =
      Pattern.compile("([\\w.-]+?|\\[[\\da-fA-F:.]+])\\.?(?::\\d{0,5})?");
  private static final Pattern LOOPBACK =
      Pattern.compile("([\\w.-]+\\.)?localhost|127(\\.\\d{1,3}){3}|\\[(::|(0:){7})1]");
  private static final Pattern ADDRESS = Pattern.compile("\\d{1,3}(\\.\\d{1,3}){3}|\\[.*");

  private final Set<String> names;
  private final boolean onLoopback;
  private final boolean checksHost;

  /** The allowed names are as {@link #hostName} gives them. */
  AllowedHosts(String host, boolean onLoopback, List<String> allowed) {
    this.names = new HashSet<>(allowed);
    this.names.add(host.toLowerCase(Locale.ROOT));
    this.onLoopback = onLoopback;
    this.checksHost = onLoopback || !allowed.isEmpty();
  }

  /** The name in a Host header, in lower case and without its port. */
  static String hostName(String authority) {
    Matcher parts = AUTHORITY.matcher(authority);
    if (!parts.matches()) {
      throw new IllegalArgumentException(
          HttpError.quote(authority) + " is not a host name such as babel.example.com");
    }
    return parts.group(1).toLowerCase(Locale.ROOT);
  }

  /** Refuses a request for another host. A page can point its own name here, but not hide it. */
  void check(Exchange http) {
    String host = http.header("Host");
    if (checksHost && host != null && !isKnown(host)) {
      throw HttpError.forbidden(
          "This server does not answer to the host %s. Its operator can add it with --allow-host"
              .formatted(HttpError.quote(host)));
    }
  }

  private boolean isKnown(String host) {
    try {
      String name = hostName(host);
      // Health checks and proxies come by address, which cannot be rebound.
      return names.contains(name)
          || LOOPBACK.matcher(name).matches()
          || (!onLoopback && ADDRESS.matcher(name).matches());
    } catch (IllegalArgumentException malformed) {
      return false;
    }
  }
}
