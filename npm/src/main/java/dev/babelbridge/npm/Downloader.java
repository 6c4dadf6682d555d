package dev.babelbridge.npm;

import java.io.IOException;
import java.net.ConnectException;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.channels.UnresolvedAddressException;
import java.nio.file.Path;
import java.security.cert.CertificateException;
import java.time.Duration;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Fetches a URL into a file, with retries. It follows redirects itself, to choose each login anew.
 */
final class Downloader {
  private static final int MAX_REDIRECTS = 10;
  private static final long MAX_PAUSE_MILLIS = 60_000;
  private static final Set<Integer> REDIRECTS = Set.of(301, 302, 303, 307, 308);

  /** The server will not give this file, however often it is asked. */
  static final class Refused extends IOException {
    final int status;

    Refused(int status, String message) {
      super(message);
      this.status = status;
    }
  }

  /** Another try may succeed. */
  private static final class Passing extends Exception {
    final long pauseMillis;

    Passing(String message, long pauseMillis) {
      super(message);
      this.pauseMillis = pauseMillis;
    }
  }

  interface Check {
    boolean passes(Path file) throws IOException;
  }

  private record Client(HttpClient http, Proxies proxies, Credentials credentials) {}

  private final NpmConfig config;
  private @Nullable Client client;

  Downloader(NpmConfig config) {
    this.config = config;
  }

  /** An install from the cache never pays for this. */
  private synchronized Client client() {
    if (client == null) {
      Proxies proxies = new Proxies(config);
      HttpClient http =
          HttpClient.newBuilder()
              .version(HttpClient.Version.HTTP_1_1)
              .proxy(proxies)
              .sslContext(Certificates.context(config))
              .build();
      client = new Client(http, proxies, new Credentials(config));
    }
    return client;
  }

  void get(URI url, String accept, Path file, long maxBytes, Check check)
      throws IOException, InterruptedException {
    int retries = config.number("fetch-retries", 2);
    long pause = config.number("fetch-retry-mintimeout", 1000);
    for (int attempt = 0; ; attempt++) {
      try {
        follow(url, accept, file, maxBytes);
        if (check.passes(file)) {
          return;
        }
        throw new Passing(
            Urls.withoutSecrets(url) + " does not match the integrity in the lock", 0);
      } catch (Passing e) {
        if (attempt >= retries) {
          throw new InstallException(
              e.getMessage() + (attempt == 0 ? "" : " (tried " + (attempt + 1) + " times)"));
        }
        Thread.sleep(Math.min(Math.max(pause, e.pauseMillis), MAX_PAUSE_MILLIS));
        pause = Math.min(pause * 4, MAX_PAUSE_MILLIS);
      }
    }
  }

  private void follow(URI first, String accept, Path file, long maxBytes)
      throws IOException, InterruptedException, Passing {
    URI url = first;
    for (int hop = 0; hop <= MAX_REDIRECTS; hop++) {
      HttpResponse<Void> response = send(url, accept, file, maxBytes);
      int status = response.statusCode();
      if (status == 200) {
        return;
      }
      String location = response.headers().firstValue("Location").orElse("");
      if (!REDIRECTS.contains(status) || location.isEmpty()) {
        String answer = Urls.withoutSecrets(url) + " answered " + status;
        if (status == 408 || status == 429 || status >= 500) {
          String after = response.headers().firstValue("Retry-After").orElse("");
          throw new Passing(answer, after.matches("\\d{1,6}") ? Long.parseLong(after) * 1000 : 0);
        }
        throw new Refused(status, answer + advice(url, status));
      }
      url = next(url, location);
    }
    throw new InstallException(
        Urls.withoutSecrets(first) + " redirects more than " + MAX_REDIRECTS + " times");
  }

  private static URI next(URI url, String location) {
    String what = "The redirect from " + Urls.withoutSecrets(url);
    try {
      return Urls.http(
          URI.create(Urls.withoutSecrets(url)).resolve(new URI(location)).toString(), what);
    } catch (URISyntaxException quotesIt) {
      throw new InstallException(what + " is not a URL");
    }
  }

  private String advice(URI url, int status) {
    return switch (status) {
      case 401, 403 -> ". " + client().credentials().advice(url);
      case 404 ->
          client().credentials().header(url).isPresent()
              ? ""
              : ". " + client().credentials().advice(url);
      case 407 ->
          ". Check the user and password in the proxy's URL, and start Java with -D"
              + Proxies.TUNNEL_PROPERTY
              + "=";
      default -> "";
    };
  }

  private HttpResponse<Void> send(URI url, String accept, Path file, long maxBytes)
      throws IOException, InterruptedException, Passing {
    Client client = client();
    HttpRequest.Builder request =
        HttpRequest.newBuilder(URI.create(url.toString().replaceFirst("://[^/]*@", "://")))
            .header("Accept", accept)
            .header("User-Agent", "babel-bridge");
    client.credentials().header(url).ifPresent(login -> request.header("Authorization", login));
    client
        .proxies()
        .of(url)
        .flatMap(Urls::login)
        .ifPresent(login -> request.header("Proxy-Authorization", login));
    int millis = config.number("fetch-timeout", 60_000);
    Duration silence = millis == 0 ? Duration.ofDays(1) : Duration.ofMillis(millis);
    try (Transfer transfer = new Transfer(file, maxBytes)) {
      return transfer.await(client.http().sendAsync(request.build(), transfer), silence);
    } catch (Transfer.TooLarge e) {
      throw new InstallException(
          "%s is larger than the limit of %d MB"
              .formatted(Urls.withoutSecrets(url), maxBytes >> 20));
    } catch (Transfer.Broken e) {
      String place =
          "Cannot get "
              + Urls.withoutSecrets(url)
              + client
                  .proxies()
                  .of(url)
                  .map(proxy -> " through the proxy " + Urls.host(proxy))
                  .orElse("");
      String reason = "";
      for (Throwable cause = e; cause != null; cause = cause.getCause()) {
        if (cause instanceof CertificateException) {
          throw new InstallException(
              place
                  + ": its certificate is not trusted ("
                  + cause.getMessage()
                  + "). Name its authority with cafile in .npmrc");
        }
        reason =
            cause instanceof UnresolvedAddressException
                ? "the host is unknown"
                : Objects.toString(
                    cause.getMessage(),
                    cause instanceof ConnectException ? "no connection" : reason);
      }
      throw new Passing(place + ": " + reason, 0);
    }
  }
}
