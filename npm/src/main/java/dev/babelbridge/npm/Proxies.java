package dev.babelbridge.npm;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Proxy;
import java.net.ProxySelector;
import java.net.SocketAddress;
import java.net.URI;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** Chooses a proxy as npm does. Where npm would use none, the JVM's own settings apply. */
final class Proxies extends ProxySelector {
  /** By default the JDK withholds a password from a proxy that it asks for a tunnel. */
  static final String TUNNEL_PROPERTY = "jdk.http.auth.tunneling.disabledSchemes";

  private final Optional<URI> forHttps;
  private final Optional<URI> forHttp;
  private final List<String> exempt;

  Proxies(NpmConfig config) {
    Optional<String> named = config.text("https-proxy").or(() -> config.text("proxy"));
    Optional<String> secure = named.or(() -> config.variable("HTTPS_PROXY"));
    this.forHttps = parse(secure);
    this.forHttp = parse(secure.or(() -> config.variable("HTTP_PROXY")));
    this.exempt =
        Stream.of(
                config
                    .text("noproxy")
                    .or(() -> config.variable("NO_PROXY"))
                    .orElse("")
                    .split("[,\\s]+", -1))
            .map(host -> host.toLowerCase(Locale.ROOT).replaceFirst("^\\*?\\.", ""))
            .filter(host -> !host.isEmpty())
            .toList();
    if (forHttps.flatMap(Urls::login).isPresent() && System.getProperty(TUNNEL_PROPERTY) == null) {
      System.setProperty(TUNNEL_PROPERTY, "");
    }
  }

  private static Optional<URI> parse(Optional<String> setting) {
    Optional<String> url =
        setting
            .filter(text -> !text.equals("false"))
            .map(t -> t.contains("://") ? t : "http://" + t);
    if (url.isPresent() && !url.get().startsWith("http://")) {
      throw new InstallException(
          "The proxy's URL must start with http://, also for an https registry");
    }
    return url.map(text -> Urls.http(text, "The proxy"));
  }

  Optional<URI> of(URI url) {
    return (Urls.isSecure(url) ? forHttps : forHttp).filter(proxy -> !isExempt(url));
  }

  private boolean isExempt(URI url) {
    String host = "." + url.getHost().toLowerCase(Locale.ROOT);
    return exempt.stream()
        .anyMatch(e -> e.equals("*") || e.equals(Urls.host(url)) || host.endsWith("." + e));
  }

  @Override
  public List<Proxy> select(URI url) {
    Optional<URI> proxy = of(url);
    if (proxy.isPresent()) {
      int port = proxy.get().getPort() < 0 ? 80 : proxy.get().getPort();
      return List.of(
          new Proxy(
              Proxy.Type.HTTP, InetSocketAddress.createUnresolved(proxy.get().getHost(), port)));
    }
    ProxySelector jvm = ProxySelector.getDefault();
    return jvm == null || isExempt(url) ? List.of(Proxy.NO_PROXY) : jvm.select(url);
  }

  @Override
  public void connectFailed(URI url, SocketAddress proxy, IOException failure) {
    // The request fails, and reports it.
  }
}
