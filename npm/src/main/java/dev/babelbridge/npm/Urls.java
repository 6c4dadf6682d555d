package dev.babelbridge.npm;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URI;
import java.net.URISyntaxException;
import java.util.Base64;
import java.util.Locale;
import java.util.Optional;

/** URLs that may hold a password or a signature, which no message may repeat. */
final class Urls {
  private Urls() {}

  /**
   * @param what the start of the error's sentence
   */
  static URI http(String text, String what) {
    try {
      URI url = new URI(text.strip()).normalize();
      if (url.getHost() != null && ("http".equals(url.getScheme()) || isSecure(url))) {
        return url;
      }
    } catch (URISyntaxException quotesTheText) {
      throw new InstallException(what + " is not a URL: " + quotesTheText.getReason());
    }
    throw new InstallException(what + " is not an http or https URL with a valid host name");
  }

  static boolean isSecure(URI url) {
    return "https".equals(url.getScheme());
  }

  static String withoutSecrets(Object url) {
    return url.toString().replaceFirst("://[^/]*@", "://").replaceFirst("\\?.*", "");
  }

  /** With its port, unless that is the scheme's own. */
  static String host(URI url) {
    boolean usual = url.getPort() == -1 || url.getPort() == (isSecure(url) ? 443 : 80);
    return url.getHost().toLowerCase(Locale.ROOT) + (usual ? "" : ":" + url.getPort());
  }

  /** The header's value for the user and password in a URL. */
  static Optional<String> login(URI url) {
    return Optional.ofNullable(url.getUserInfo()).map(u -> basic(u.contains(":") ? u : u + ":"));
  }

  static String basic(String userAndPassword) {
    return "Basic " + Base64.getEncoder().encodeToString(userAndPassword.getBytes(UTF_8));
  }
}
