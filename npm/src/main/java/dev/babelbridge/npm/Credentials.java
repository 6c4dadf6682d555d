package dev.babelbridge.npm;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URI;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Optional;

/**
 * Finds the login for an address. One that {@code .npmrc} gives for {@code //host/path/} goes only
 * to that host and port, and only to addresses below that path.
 */
final class Credentials {
  private final NpmConfig config;
  private final List<URI> registries = new ArrayList<>();

  Credentials(NpmConfig config) {
    this.config = config;
    for (String key : config.keys()) {
      if (key.equals("registry") || key.endsWith(":registry")) {
        try {
          registries.add(Urls.http(config.text(key).orElse("") + "/", key));
        } catch (InstallException e) {
          // It is reported if a package needs that registry.
        }
      }
    }
  }

  /** The value of the Authorization header. */
  Optional<String> header(URI url) {
    return login(url).filter(header -> NpmConfig.unsetVariable(header).isEmpty());
  }

  /** What to tell a user whom the address refused. */
  String advice(URI url) {
    Optional<String> login = login(url);
    if (login.isEmpty()) {
      return "No token was sent. If it needs one, set //%s/:_authToken in .npmrc"
          .formatted(Urls.host(url));
    }
    return NpmConfig.unsetVariable(login.get())
        .map(
            name ->
                "No token was sent, since .npmrc needs the variable " + name + ", which is not set")
        .orElse("Check the token in .npmrc");
  }

  private Optional<String> login(URI url) {
    if (url.getUserInfo() != null) {
      return Urls.login(url);
    }
    if (url.getPath().matches("(?s).*[/\\\\]\\.\\.([/\\\\;].*)?") || !isSafe(url)) {
      return Optional.empty();
    }
    String address = "//" + Urls.host(url) + url.getRawPath();
    for (String key = address; key.length() > 2; key = key.replaceFirst("([^/]+|/)$", "")) {
      Optional<String> found = configured(key);
      if (found.isEmpty() && url.getPort() == -1) {
        String port = Urls.isSecure(url) ? ":443" : ":80";
        found = configured(key.replaceFirst("^//[^/]+", "$0" + port));
      }
      if (found.isPresent()) {
        return found;
      }
    }
    return registries.stream()
        .filter(registry -> address.startsWith("//" + Urls.host(registry) + registry.getRawPath()))
        .flatMap(registry -> Urls.login(registry).stream())
        .findFirst();
  }

  /** Keys name no scheme. A lock or a redirect must not get a token sent in the clear. */
  private boolean isSafe(URI url) {
    return Urls.isSecure(url)
        || registries.stream()
            .anyMatch(r -> !Urls.isSecure(r) && Urls.host(r).equals(Urls.host(url)));
  }

  private Optional<String> configured(String key) {
    Optional<String> header =
        config
            .text(key + ":_authToken")
            .map(token -> "Bearer " + token.strip())
            .or(() -> config.text(key + ":_auth").map(login -> "Basic " + login.strip()))
            .or(() -> config.text(key + ":username").flatMap(user -> withPassword(key, user)));
    if (header.isPresent() && !header.get().matches("[ -~]*")) {
      throw new InstallException(
          "The token for " + key + " has a character that HTTP does not allow");
    }
    return header;
  }

  private Optional<String> withPassword(String key, String user) {
    Optional<String> password = config.text(key + ":_password");
    if (password.flatMap(NpmConfig::unsetVariable).isPresent()) {
      return password;
    }
    try {
      return password.map(
          p -> Urls.basic(user + ":" + new String(Base64.getMimeDecoder().decode(p), UTF_8)));
    } catch (IllegalArgumentException quotesIt) {
      throw new InstallException("The _password for " + key + " must be in Base64");
    }
  }
}
