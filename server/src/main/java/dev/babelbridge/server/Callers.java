package dev.babelbridge.server;

import io.javalin.http.Context;
import io.javalin.http.HandlerType;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Keeps out the pages of other sites, which a browser on the server's machine may have open. */
final class Callers {
  private static final Pattern AUTHORITY =
      Pattern.compile("([\\w.-]+?|\\[[\\da-fA-F:.]+])\\.?(?::\\d{0,5})?");
  private static final Pattern LOOPBACK =
      Pattern.compile("([\\w.-]+\\.)?localhost|127(\\.\\d{1,3}){3}|\\[(::|(0:){7})1]");
  private static final Pattern ADDRESS = Pattern.compile("\\d{1,3}(\\.\\d{1,3}){3}|\\[.*");

  private final Set<String> names;
  private final boolean onLoopback;
  private final boolean checksHost;

  /** The allowed names are as {@link #hostName} gives them. */
  Callers(String host, boolean onLoopback, List<String> allowed) {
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
          Rejection.quote(authority) + " is not a host name such as babel.example.com");
    }
    return parts.group(1).toLowerCase(Locale.ROOT);
  }

  void check(Context http) {
    // A page can point its own name at this address, but not hide that name.
    String host = http.header("Host");
    if (checksHost && host != null && !isKnown(host)) {
      throw Rejection.forbidden(
          "This server does not answer to the host %s. Its operator can add it with --allow-host"
              .formatted(Rejection.quote(host)));
    }
    if (http.method().equals(HandlerType.POST) && isFromOtherOrigin(http)) {
      throw Rejection.forbidden("This server takes no POST from a page of another origin");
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

  private static boolean isFromOtherOrigin(Context http) {
    String site = http.header("Sec-Fetch-Site");
    if (site != null) {
      return !site.equals("same-origin") && !site.equals("none");
    }
    String origin = http.header("Origin");
    return origin != null && !origin.endsWith("://" + http.header("Host"));
  }
}
