package dev.babelbridge.npm;

import dev.babelbridge.build.SourceFiles;
import dev.babelbridge.internal.json.Fields;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.util.Optional;

/** Knows where a package's archive is. */
final class Registry {
  private static final String PUBLIC_HOST = "registry.npmjs.org";
  private static final long MAX_ARCHIVE_BYTES = 512L << 20;
  private static final long MAX_METADATA_BYTES = 64L << 20;

  private final NpmConfig config;
  private final Downloader downloader;

  Registry(NpmConfig config) {
    this.config = config;
    this.downloader = new Downloader(config);
  }

  /**
   * A lock with no address gets the usual one, which spares a request. A registry that keeps its
   * archives elsewhere, as GitHub's does, is then asked.
   */
  void download(LockEntry entry, Integrity integrity, Path file)
      throws IOException, InterruptedException {
    if (!entry.resolved().isEmpty()) {
      fetch(redirected(Urls.http(entry.resolved(), "Its address in the lock")), integrity, file);
      return;
    }
    String name = entry.name();
    String base =
        name.startsWith("@")
            ? scopeRegistry(name.substring(0, name.indexOf('/')))
            : defaultRegistry();
    String archive = name.substring(name.indexOf('/') + 1) + "-" + entry.version() + ".tgz";
    URI usual = Urls.http(base + name + "/-/" + archive, "Its address");
    try {
      fetch(usual, integrity, file);
    } catch (Downloader.Refused refused) {
      URI listed =
          listedAddress(base, entry, file)
              .filter(url -> !url.equals(usual))
              .orElseThrow(() -> refused);
      fetch(listed, integrity, file);
    }
  }

  private void fetch(URI url, Integrity integrity, Path file)
      throws IOException, InterruptedException {
    downloader.get(url, "*/*", file, MAX_ARCHIVE_BYTES, integrity::matches);
  }

  private Optional<URI> listedAddress(String base, LockEntry entry, Path file)
      throws IOException, InterruptedException {
    URI url = Urls.http(base + entry.name().replace("/", "%2f"), "Its address");
    downloader.get(
        url,
        "application/vnd.npm.install-v1+json, application/json;q=0.8",
        file,
        MAX_METADATA_BYTES,
        any -> true);
    try {
      return Fields.parse(SourceFiles.read(file))
          .optionalObject("versions")
          .flatMap(versions -> versions.optionalObject(entry.version()))
          .flatMap(version -> version.optionalObject("dist"))
          .flatMap(dist -> dist.optionalString("tarball"))
          .map(address -> redirected(Urls.http(address, "Its address in the registry")));
    } catch (IllegalArgumentException | IOException notJson) {
      throw new InstallException(
          Urls.withoutSecrets(url) + " did not answer as an npm registry does");
    }
  }

  /** For npm, the public registry's name in a lock means whichever registry is configured. */
  private URI redirected(URI url) {
    String rule = config.text("replace-registry-host").orElse("npmjs");
    if (!rule.equals("always")
        && !url.getHost().equals(rule.equals("npmjs") ? PUBLIC_HOST : rule)) {
      return url;
    }
    URI registry = URI.create(defaultRegistry());
    String path = url.getRawPath() + (url.getRawQuery() == null ? "" : "?" + url.getRawQuery());
    String rest =
        path.startsWith(registry.getRawPath())
            ? path.substring(registry.getRawPath().length())
            : path.replaceFirst("^/", "");
    return Urls.http(registry + rest, "Its address");
  }

  private String scopeRegistry(String scope) {
    return configured(scope + ":registry").orElseGet(this::defaultRegistry);
  }

  private String defaultRegistry() {
    return configured("registry").orElse("https://" + PUBLIC_HOST + "/");
  }

  /** With a slash at its end. */
  private Optional<String> configured(String key) {
    Optional<String> unset = config.text(key).flatMap(NpmConfig::unsetVariable);
    if (unset.isPresent()) {
      throw new InstallException(
          "The %s in .npmrc needs the variable %s, which is not set".formatted(key, unset.get()));
    }
    return config
        .text(key)
        .map(url -> Urls.http(url + "/", "The " + key + " in .npmrc").toString());
  }
}
