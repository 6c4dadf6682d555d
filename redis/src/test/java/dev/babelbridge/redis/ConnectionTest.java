package dev.babelbridge.redis;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.babelbridge.Babel;
import dev.babelbridge.RemoteCache;
import dev.babelbridge.testing.RedisServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyStore;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** URLs, passwords, TLS and servers that fail. No engine starts here. */
class ConnectionTest {
  private static final String SECRET = "s3cr3t p@ss";

  private final List<String> warnings = new ArrayList<>();

  private static Babel babel(String url, Map<String, String> environment) {
    return Babel.builder()
        .cacheSize(0)
        .environment(environment)
        .remoteCache(URI.create(url))
        .build();
  }

  private static boolean keeps(RemoteCache cache) {
    cache.put(Map.of("name", new byte[] {7}));
    return cache.get(List.of("name")).containsKey("name");
  }

  private boolean works(String url, Map<String, String> environment) {
    try (Babel babel = babel(url, environment)) {
      RemoteCache cache = babel.remoteCache().orElseThrow();
      cache.onWarning(warnings::add);
      return keeps(cache);
    }
  }

  @Test
  void takesThePasswordFromTheEnvironmentAndShowsItNowhere() throws Exception {
    try (RedisServer server =
        RedisServer.start(
            "--requirepass",
            SECRET,
            "--user",
            "ci",
            "on",
            ">other",
            "~babel-bridge:*",
            "+mget",
            "+set",
            "+expire",
            "+select")) {
      String address = "127.0.0.1:" + server.port();
      assertThat(works("redis://" + address, Map.of("BABEL_BRIDGE_REDIS_PASSWORD", SECRET)))
          .isTrue();
      assertThat(
              works("redis://ci@" + address + "/3", Map.of("BABEL_BRIDGE_REDIS_PASSWORD", "other")))
          .isTrue();
      assertThat(works("redis://:s3cr3t%20p%40ss@" + address, Map.of())).isTrue();
      assertThat(warnings).isEmpty();

      assertThat(works("redis://" + address, Map.of())).isFalse();
      assertThat(works("redis://" + address, Map.of("BABEL_BRIDGE_REDIS_PASSWORD", "s3cr3t")))
          .isFalse();
      assertThat(works("redis://:s3cr3t@" + address, Map.of())).isFalse();
      assertThat(warnings)
          .hasSize(3)
          .allMatch(text -> text.matches(".*(NOAUTH|WRONGPASS).*"))
          .noneMatch(text -> text.contains("s3cr3t"));
    }
  }

  @Test
  void aLoneWordInTheUrlIsThePasswordOrAUserWithoutOne() throws Exception {
    try (RedisServer server =
        RedisServer.start("--requirepass", SECRET, "--user", "ci", "on", "nopass", "~*", "+@all")) {
      String address = "@127.0.0.1:" + server.port();
      for (String login : List.of("s3cr3t%20p%40ss", "ci", "ci:")) {
        assertThat(works("redis://" + login + address + "/2", Map.of())).as(login).isTrue();
      }
      assertThat(warnings).isEmpty();
      assertThat(works("redis://s3cr3t" + address, Map.of())).isFalse();
      assertThat(warnings)
          .singleElement()
          .asString()
          .contains("WRONGPASS")
          .doesNotContain("s3cr3t");
    }
  }

  @Test
  void aUserWithoutAPasswordKeepsItsOwnRightsOnAnOpenServer() throws Exception {
    try (RedisServer server =
        RedisServer.start("--user", "reader", "on", "nopass", "~*", "+mget")) {
      assertThat(works("redis://reader@127.0.0.1:" + server.port(), Map.of())).isFalse();
      assertThat(warnings).singleElement().asString().contains("NOPERM");
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "http://127.0.0.1",
        "127.0.0.1",
        "redis:s3cr3t",
        "redis://:s3cr3t@127.0.0.1/x",
        "redis://127.0.0.1:99999",
        "redis://127.0.0.1?password=s3cr3t"
      })
  void refusesAWrongUrlWithoutQuotingIt(String url) {
    assertThatThrownBy(() -> babel(url, Map.of()))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining("redis://")
        .hasMessageNotContaining("s3cr3t");
  }

  @Test
  void overTlsChecksTheCertificateAndItsName(@TempDir Path folder) throws Exception {
    Path certificate = folder.resolve("certificate.pem");
    Path key = folder.resolve("key.pem");
    writeCertificate(certificate, key);
    int port = RedisServer.freePort();
    try (RedisServer server =
        RedisServer.start(
            "--tls-port",
            "" + port,
            "--tls-auth-clients",
            "no",
            "--tls-cert-file",
            certificate.toString(),
            "--tls-key-file",
            key.toString())) {
      Map<String, String> trusting = Map.of("BABEL_BRIDGE_REDIS_CA", certificate.toString());
      assertThat(works("rediss://127.0.0.1:" + port, Map.of())).isFalse();
      assertThat(works("rediss://localhost:" + port, trusting)).isFalse();
      assertThat(warnings).hasSize(2);
      assertThat(works("rediss://127.0.0.1:" + port, trusting)).as("%s", warnings).isTrue();
      assertThatThrownBy(
              () ->
                  babel(
                      "rediss://127.0.0.1:" + server.port(),
                      Map.of("BABEL_BRIDGE_REDIS_CA", key.toString())))
          .hasMessageContainingAll("BABEL_BRIDGE_REDIS_CA", "key.pem");
    }
  }

  private static void writeCertificate(Path certificate, Path key) throws Exception {
    Path file = key.resolveSibling("keys.p12");
    List<String> keytool =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin/keytool").toString(),
                "-keystore",
                file.toString()));
    keytool.addAll(
        List.of(
            "-genkeypair -alias a -keyalg EC -dname CN=test -ext san=ip:127.0.0.1 -storepass testing"
                .split(" ", -1)));
    assertThat(new ProcessBuilder(keytool).start().waitFor()).isZero();
    KeyStore store = KeyStore.getInstance(file.toFile(), "testing".toCharArray());
    Files.writeString(certificate, pem("CERTIFICATE", store.getCertificate("a").getEncoded()));
    Files.writeString(
        key, pem("PRIVATE KEY", store.getKey("a", "testing".toCharArray()).getEncoded()));
  }

  private static String pem(String label, byte[] content) {
    return "-----BEGIN %s-----\n%s\n-----END %1$s-----\n"
        .formatted(label, Base64.getMimeEncoder().encodeToString(content));
  }

  @Test
  void outlivesARestartAndComesBackAfterAnOutage() throws Exception {
    int port = RedisServer.freePort();
    try (Babel babel = babel("redis://127.0.0.1:" + port, Map.of())) {
      RemoteCache cache = babel.remoteCache().orElseThrow();
      cache.onWarning(warnings::add);
      for (int round = 0; round < 2; round++) {
        try (RedisServer server = RedisServer.start(port)) {
          assertThat(keeps(cache)).isTrue();
        }
      }
      assertThat(warnings).isEmpty();
      assertThat(keeps(cache)).isFalse();
      try (RedisServer server = RedisServer.start(port)) {
        long end = System.nanoTime() + TimeUnit.MINUTES.toNanos(2);
        while (!keeps(cache)) {
          assertThat(System.nanoTime()).isLessThan(end);
          Thread.sleep(100);
        }
      }
      assertThat(warnings).singleElement().asString().contains("Connection refused");
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"HTTP/1.1 400 Bad Request\r\n\r\n", "+OK\r\n", "*0\r\n", "*1\r\n$99\r\nhalf", ""})
  void aServerThatIsNotRedisIsAskedOnce(String answer) throws Exception {
    try (ServerSocket server = new ServerSocket(0, 5, InetAddress.getLoopbackAddress());
        Babel babel = babel("redis://127.0.0.1:" + server.getLocalPort(), Map.of())) {
      RemoteCache cache = babel.remoteCache().orElseThrow();
      cache.onWarning(warnings::add);
      CompletableFuture<Boolean> found =
          CompletableFuture.supplyAsync(() -> !cache.get(List.of("a")).isEmpty() || keeps(cache));
      try (Socket caller = server.accept()) {
        caller.getOutputStream().write(answer.getBytes(UTF_8));
        assertThat(found.get()).isFalse();
      }
      server.setSoTimeout(50);
      assertThatThrownBy(server::accept).isInstanceOf(IOException.class);
      assertThat(warnings).hasSize(1);
    }
  }
}
