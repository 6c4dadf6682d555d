package dev.babelbridge.npm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import com.sun.net.httpserver.HttpsConfigurator;
import com.sun.net.httpserver.HttpsServer;
import dev.babelbridge.npm.TestRegistry.Request;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.URI;
import java.nio.file.Path;
import java.security.KeyStore;
import java.util.Base64;
import java.util.List;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class NpmrcTest extends WithRegistry {
  private final Archive a = new Archive("a", "1.0.0");

  @Test
  void aTokenGoesOnlyToItsOwnRegistry() throws Exception {
    try (TestRegistry company = new TestRegistry()) {
      Archive secret = new Archive("@company/secret", "1.0.0");
      lock(registry.publish(a));
      lock(registry.publish(secret, "/storage"));
      company.routes.put("/npm" + secret.path(), TestRegistry.redirect("/npm/moved"));
      company.routes.put("/npm/moved", TestRegistry.redirect("/npm-other/moved"));
      company.routes.put("/npm-other/moved", TestRegistry.redirect(registry.url() + "storage"));
      write(
          ".npmrc",
          "; ours\n@company:registry = \"%snpm\"\n//%s/npm/:_authToken=${TOKEN} # of CI"
              .formatted(company.url(), company.host()));
      environment.put("TOKEN", "t0$1");
      install();
      assertThat(company.requests)
          .extracting(Request::login)
          .containsExactly("Bearer t0$1", "Bearer t0$1", null);
      assertThat(registry.requests).extracting(Request::login).containsExactly(null, null);
    }
  }

  /** Only the choice is tested, and nothing is sent. */
  @ParameterizedTest
  @CsvSource({
    "https://host.test/npm/a.tgz, true",
    "https://HOST.test:443/npm/a.tgz, true",
    "http://host.test/npm/a.tgz, false",
    "https://host.test:8443/npm/a.tgz, false",
    "https://host.test.other.test/npm/a.tgz, false",
    "https://host.test/npm/%2e%2e/other/a.tgz, false"
  })
  void aTokenStaysWithItsSchemePortAndPath(String url, boolean sent) throws Exception {
    write(".npmrc", "//host.test/npm/:_authToken=secret");
    assertThat(
            new Credentials(NpmConfig.read(project, environment))
                .header(URI.create(url))
                .isPresent())
        .isEqualTo(sent);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "//HOST/:_auth=bWU6cHc=",
        "//HOST/:username=me\n//HOST/:_password=cHc=",
        "registry=http://me:pw@HOST"
      })
  void sendsAPassword(String npmrc) throws Exception {
    lock(registry.publish(a));
    write(".npmrc", npmrc.replace("HOST", registry.host()));
    install();
    assertThat(registry.requests).extracting(Request::login).containsExactly("Basic bWU6cHc=");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "//HOST/:_authToken=hunter2 | Check the token",
        "//HOST/:_authToken=\"hunter2\\nx\" | a character that HTTP does not allow",
        "//HOST/:_authToken=${NPM_TOKEN} | the variable NPM_TOKEN, which is not set",
        "registry=http://me:hunter2@HOST/ | answered 401",
        "registry=http://me:hunter2 @HOST/ | is not a URL",
        "proxy=http://me:hunter2 @HOST/ | is not a URL",
        "; nothing | No token was sent"
      })
  void noErrorHasASecret(String npmrc, String cause) throws Exception {
    lock(a);
    registry.routes.put(a.path(), TestRegistry.status(401));
    registry.routes.put("/a", TestRegistry.status(401));
    write(".npmrc", npmrc.replace("HOST", registry.host()));
    StringWriter trace = new StringWriter();
    catchThrowable(this::install).printStackTrace(new PrintWriter(trace));
    assertThat(trace.toString()).contains(cause).doesNotContain("hunter2");
  }

  @Test
  void theEnvironmentWinsOverTheFiles() throws Exception {
    lock(registry.publish(a, "/mirror" + a.path()));
    write(".npmrc", "registry=" + registry.url() + "wrong/");
    environment.put("NPM_CONFIG_REGISTRY", registry.url() + "mirror");
    environment.put("npm_config_//" + registry.host() + "/:_authToken", "t");
    install();
    assertThat(registry.requests)
        .containsExactly(new Request("/mirror" + a.path(), "Bearer t", null));
  }

  /** Every request goes to the proxy on loopback, so a fault here could reach no other host. */
  @Test
  void thePublicRegistryInALockMeansTheConfiguredOne() throws Exception {
    try (TestRegistry proxy = new TestRegistry()) {
      lock(proxy.publish(a)).put("resolved", "https://registry.npmjs.org" + a.path());
      environment.put("https_proxy", "http://me:pw@" + proxy.host());
      install();
      assertThat(proxy.requests)
          .containsExactly(
              new Request(registry.url() + a.path().substring(1), null, "Basic bWU6cHc="));

      lock(registry.publish(new Archive("b", "1.0.0")));
      environment.put("NO_PROXY", "other.test, 127.0.0.1");
      install();
      assertThat(registry.requests).containsExactly(new Request("/b/-/b-1.0.0.tgz", null, null));
    }
  }

  @Test
  void trustsTheAuthorityOfCafile() throws Exception {
    Path keys = home.resolve("keys.p12");
    String keytool = Path.of(System.getProperty("java.home"), "bin", "keytool").toString();
    List<String> command =
        List.of(
            keytool,
            "-genkeypair",
            "-keyalg",
            "EC",
            "-alias",
            "a",
            "-dname",
            "CN=test",
            "-ext",
            "san=ip:127.0.0.1",
            "-storepass",
            "password",
            "-keystore",
            keys.toString());
    assertThat(new ProcessBuilder(command).start().waitFor()).isZero();
    KeyStore store = KeyStore.getInstance(keys.toFile(), "password".toCharArray());
    KeyManagerFactory managers = KeyManagerFactory.getInstance("PKIX");
    managers.init(store, "password".toCharArray());
    SSLContext context = SSLContext.getInstance("TLS");
    context.init(managers.getKeyManagers(), null, null);
    HttpsServer server = HttpsServer.create();
    server.setHttpsConfigurator(new HttpsConfigurator(context));
    try (TestRegistry secure = new TestRegistry(server)) {
      lock(secure.publish(a));
      environment.put("npm_config_registry", "https://" + secure.host());
      assertThatInstallFails().hasMessageContainingAll("not trusted", "cafile");

      String certificate =
          Base64.getMimeEncoder().encodeToString(store.getCertificate("a").getEncoded());
      write(
          "ca.pem", "-----BEGIN CERTIFICATE-----\n" + certificate + "\n-----END CERTIFICATE-----");
      write(".npmrc", "cafile=ca.pem");
      assertThat(install().packages()).isOne();
    }
  }
}
