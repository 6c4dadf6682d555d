package dev.babelbridge.ssr.internal.bundler;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.MissingNode;
import dev.babelbridge.ssr.internal.esbuild.Plugin.Import;
import dev.babelbridge.ssr.internal.esbuild.Plugin.Target;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;

/**
 * The packages whose build for browsers runs on the server.
 *
 * <p>The server has neither Node's modules nor a DOM. A package's default build may need the first,
 * and its browser build the second. Only the first shows at build time, so the default build is
 * used until it turns out to import a module of Node's.
 */
final class BrowserBuilds {
  private final BundlerSettings settings;

  /** Each one's package.json, by the name under which it is installed. */
  private final Map<String, JsonNode> chosen = new ConcurrentHashMap<>();

  BrowserBuilds(BundlerSettings settings) {
    this.settings = settings;
  }

  int count() {
    return chosen.size();
  }

  void clear() {
    chosen.clear();
  }

  /** For each chain of importers, chooses the last package on it that has a build for browsers. */
  boolean chooseFrom(Collection<List<String>> chains) {
    Map<String, JsonNode> found = new HashMap<>();
    for (List<String> chain : chains) {
      for (int index = chain.size() - 1; index >= 0; index--) {
        Path home = settings.packageOf(settings.project().resolve(chain.get(index))).orElse(null);
        if (home != null && !chosen.containsKey(nameOf(home))) {
          JsonNode manifest = manifestOf(home);
          if (manifest.findValue("browser") != null) {
            found.put(nameOf(home), manifest);
            break;
          }
        }
      }
    }
    chosen.putAll(found);
    return !found.isEmpty();
  }

  /** Whether an import leads to a chosen package, or is made by one. */
  boolean covers(Import request) {
    String name = request.specifier().replaceFirst("^((@[^/]*/)?[^/]*).*", "$1");
    return chosen.containsKey(name) || homeOfImporter(request).isPresent();
  }

  /**
   * Whether the importer's {@code browser} field maps this import to {@code false}, which esbuild's
   * answer to a lookup does not tell.
   */
  boolean turnsOff(Import request, Target target) {
    Path home = homeOfImporter(request).orElse(null);
    if (home == null) {
      return false;
    }
    JsonNode map = chosen.getOrDefault(nameOf(home), MissingNode.getInstance()).path("browser");
    for (Map.Entry<String, JsonNode> entry : map.properties()) {
      String file = home.resolve(entry.getKey().replace(':', '_')).normalize().toString();
      boolean meant =
          entry.getKey().equals(request.specifier())
              || withoutJs(file).equals(withoutJs(target.path()));
      if (meant && entry.getValue().isBoolean()) {
        return true;
      }
    }
    return false;
  }

  private static String withoutJs(String path) {
    return path.replaceFirst("\\.js$", "");
  }

  private Optional<Path> homeOfImporter(Import request) {
    return settings
        .packageOf(Path.of(request.importer()))
        .filter(home -> chosen.containsKey(nameOf(home)));
  }

  private static String nameOf(Path home) {
    String parent = String.valueOf(home.resolveSibling("").getFileName());
    return (parent.startsWith("@") ? parent + "/" : "") + home.getFileName();
  }

  private static JsonNode manifestOf(Path home) {
    try {
      return new ObjectMapper().readTree(home.resolve("package.json").toFile());
    } catch (IOException e) {
      return MissingNode.getInstance();
    }
  }
}
