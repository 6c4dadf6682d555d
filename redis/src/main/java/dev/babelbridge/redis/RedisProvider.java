package dev.babelbridge.redis;

import dev.babelbridge.internal.resolve.PercentEscapes;
import dev.babelbridge.spi.RemoteStore;
import dev.babelbridge.spi.RemoteStoreProvider;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.Certificate;
import java.security.cert.CertificateFactory;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import redis.clients.jedis.ClientSetInfoConfig;
import redis.clients.jedis.DefaultJedisClientConfig;
import redis.clients.jedis.DefaultRedisCredentials;
import redis.clients.jedis.HostAndPort;
import redis.clients.jedis.JedisClientConfig;
import redis.clients.jedis.SslOptions;
import redis.clients.jedis.SslVerifyMode;

/**
 * Opens {@code redis://[user[:password]@]host[:port][/database]}, and the same with {@code rediss}
 * for TLS.
 */
public final class RedisProvider implements RemoteStoreProvider {
  private static final String PASSWORD = "BABEL_BRIDGE_REDIS_PASSWORD";
  private static final String AUTHORITIES = "BABEL_BRIDGE_REDIS_CA";
  private static final int DEFAULT_PORT = 6379;

  /** Not {@link URI}'s own parsing, which refuses the underscores in the names of containers. */
  private static final Pattern ADDRESS =
      Pattern.compile(
          "(?:(?<user>[^:@]*)(?::(?<password>[^@]*))?@)?(?<host>[\\w.-]+|\\[[\\da-fA-F:.]+])(?::(?<port>\\d{1,5}))?(?:/(?<database>\\d{1,9})?)?");

  /** For {@link java.util.ServiceLoader}. */
  public RedisProvider() {}

  @Override
  public boolean supports(String scheme) {
    return scheme.equals("redis") || scheme.equals("rediss");
  }

  @Override
  public RemoteStore open(URI url, Map<String, String> environment, Duration timeout) {
    Matcher parts = ADDRESS.matcher(url.getRawSchemeSpecificPart().replaceFirst("^//", ""));
    if (url.isOpaque()
        || url.getRawFragment() != null
        || !parts.matches()
        || number(parts.group("port"), DEFAULT_PORT) > 65535) {
      throw new IllegalArgumentException(
          "The remote cache's URL must have the form redis://[user@]host[:port][/database]");
    }
    DefaultJedisClientConfig.Builder config =
        DefaultJedisClientConfig.builder()
            .serverDefaultProtocol()
            .clientSetInfoConfig(ClientSetInfoConfig.DISABLED)
            .timeoutMillis((int) timeout.toMillis())
            .database(number(parts.group("database"), 0));
    if (url.getScheme().equalsIgnoreCase("rediss")) {
      config.sslOptions(tls(environment.getOrDefault(AUTHORITIES, "")));
    }
    HostAndPort address =
        new HostAndPort(
            parts.group("host").replaceAll("[\\[\\]]", ""),
            number(parts.group("port"), DEFAULT_PORT));
    List<Login> logins = logins(parts, environment.getOrDefault(PASSWORD, ""));
    return new RedisStore(
        address,
        logins.stream()
            .map(login -> new DefaultRedisCredentials(login.user(), login.password()))
            .<JedisClientConfig>map(credentials -> config.credentials(credentials).build())
            .toList());
  }

  private record Login(@Nullable String user, @Nullable String password) {}

  /** The ways to read a URL's credentials, in the order in which they are tried. */
  private static List<Login> logins(Matcher url, String fromEnvironment) {
    String user = decode(url.group("user"));
    String password = Objects.requireNonNullElse(decode(url.group("password")), fromEnvironment);
    if (!password.isEmpty()) {
      return List.of(new Login(user, password));
    }
    if (user == null) {
      return List.of(new Login(null, null));
    }
    // To redis-cli, a word without a colon is the password. That reading goes first, since Redis
    // logs the name of a user that it refuses. A user with nopass takes any password.
    Login nopass = new Login(user, "");
    return url.group("password") == null ? List.of(new Login(null, user), nopass) : List.of(nopass);
  }

  private static int number(@Nullable String digits, int otherwise) {
    return digits == null ? otherwise : Integer.parseInt(digits);
  }

  private static @Nullable String decode(@Nullable String part) {
    return part == null || part.isEmpty() ? null : PercentEscapes.decode(part);
  }

  /** Checks the certificate and its name, against a PEM file or else the JVM's trust store. */
  private static SslOptions tls(String authorities) {
    SslOptions.Builder options = SslOptions.builder().sslVerifyMode(SslVerifyMode.FULL);
    if (!authorities.isEmpty()) {
      char[] unused = "public".toCharArray();
      byte[] store = trustStore(authorities, unused);
      options.trustStoreType("JKS").truststore(() -> new ByteArrayInputStream(store), unused);
    }
    return options.build();
  }

  private static byte[] trustStore(String file, char[] password) {
    try (InputStream pem = Files.newInputStream(Path.of(file))) {
      KeyStore store = KeyStore.getInstance("JKS");
      store.load(null, null);
      for (Certificate authority :
          CertificateFactory.getInstance("X.509").generateCertificates(pem)) {
        store.setCertificateEntry(String.valueOf(store.size()), authority);
      }
      if (store.size() == 0) {
        throw new IOException("It is empty");
      }
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      store.store(bytes, password);
      return bytes.toByteArray();
    } catch (IOException | GeneralSecurityException e) {
      throw new IllegalArgumentException(
          AUTHORITIES + " must name a file of PEM certificates, which " + file + " is not", e);
    }
  }
}
