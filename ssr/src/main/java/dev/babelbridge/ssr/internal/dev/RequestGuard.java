package dev.babelbridge.ssr.internal.dev;

import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Keeps the sources from other sites, which a developer's browser would fetch them for. */
public record RequestGuard(Set<String> otherHosts) {
  /** Nobody else can make these lead to this machine, as they can a name in their own DNS. */
  private static final Pattern OWN =
      Pattern.compile("(.+\\.)?localhost|\\d{1,3}(\\.\\d{1,3}){3}|\\[[\\da-f:.]+]");

  /** Whether a Host header names this server. */
  public boolean allowsHost(String host) {
    String name = host.toLowerCase(Locale.ROOT).replaceFirst(":\\d*$", "");
    return OWN.matcher(name).matches() || otherHosts.contains(name);
  }

  /** Why a request is refused, if it is. */
  Optional<String> refusal(Function<String, @Nullable String> headers) {
    String host = headers.apply("Host");
    if (host == null || !allowsHost(host)) {
      return Optional.of(
          "Dev mode answers only to localhost, to an IP address and to the hosts that are allowed by name.");
    }
    String origin = headers.apply("Origin");
    String site = headers.apply("Sec-Fetch-Site");
    // A proxy may have changed the host, but the browser knows where the page came from.
    boolean own =
        site == null
            ? origin == null || origin.replaceFirst("^https?://", "").equalsIgnoreCase(host)
            : site.equals("same-origin") || site.equals("none");
    return own ? Optional.empty() : Optional.of("Dev mode does not answer other origins.");
  }
}
