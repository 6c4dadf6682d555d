package dev.babelbridge.ssr.internal.bundler.plugins;

import dev.babelbridge.ssr.internal.bundler.Link;
import dev.babelbridge.ssr.internal.esbuild.Import;
import dev.babelbridge.ssr.internal.esbuild.Target;
import java.nio.file.Path;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * The packages whose build for browsers runs on the server.
 *
 * <p>The server has neither Node's modules nor a DOM. A package's default build may need the first,
 * and its browser build the second. Only the first shows at build time, so the default build is
 * used until it turns out to need a module of Node's.
 */
final class BrowserBuilds {
  private static final String TURNED_OFF = ".babel-bridge-turned-off.js";

  private final Link link;

  /** Each one's package.json, by the name under which it is installed. */
  private final Map<String, Map<?, ?>> chosen = new ConcurrentHashMap<>();

  BrowserBuilds(Link link) {
    this.link = link;
  }

  boolean isEmpty() {
    return chosen.isEmpty();
  }

  /** For each chain of importers, chooses the last package on it that has a build for browsers. */
  boolean chooseFrom(Collection<List<String>> chains) {
    Map<String, Map<?, ?>> found = new HashMap<>();
    for (List<String> chain : chains) {
      for (int index = chain.size() - 1; index >= 0; index--) {
        Path home = link.project().packageOf(link.fileOf(chain.get(index))).orElse(null);
        if (home != null && !chosen.containsKey(Packages.nameOf(home))) {
          Map<?, ?> manifest = Packages.manifestOf(home);
          if (namesBrowser(manifest)) {
            found.put(Packages.nameOf(home), manifest);
            break;
          }
        }
      }
    }
    chosen.putAll(found);
    return !found.isEmpty();
  }

  private static boolean namesBrowser(@Nullable Object json) {
    return json instanceof Map<?, ?> map
        ? map.containsKey("browser") || map.values().stream().anyMatch(BrowserBuilds::namesBrowser)
        : json instanceof List<?> list && list.stream().anyMatch(BrowserBuilds::namesBrowser);
  }

  /** Answers an import that leads to a chosen package, or is made by one. */
  Optional<Target> resolve(Import request) {
    if (chosen.isEmpty()) {
      return Optional.empty();
    }
    Optional<Path> home =
        link.project()
            .packageOf(link.fileOf(request.importer()))
            .filter(folder -> chosen.containsKey(Packages.nameOf(folder)));
    String name = request.specifier().replaceFirst("^((@[^/]*/)?[^/]*).*", "$1");
    if (home.isEmpty() && !chosen.containsKey(name)) {
      return Optional.empty();
    }
    Optional<Target> target =
        link.lookUp(request, "--platform=browser", "--main-fields=browser,module,main");
    if (target.isPresent() && home.isPresent() && turnsOff(home.get(), request, target.get())) {
      link.generate(TURNED_OFF, "module.exports = {}");
      return Optional.of(Target.made(TURNED_OFF, ""));
    }
    return target;
  }

  /**
   * Whether the importer's {@code browser} field maps this import to {@code false}, which esbuild's
   * answer to a lookup does not tell.
   */
  private boolean turnsOff(Path home, Import request, Target target) {
    if (!(chosen.getOrDefault(Packages.nameOf(home), Map.of()).get("browser")
        instanceof Map<?, ?> map)) {
      return false;
    }
    for (Map.Entry<?, ?> entry : map.entrySet()) {
      String key = entry.getKey().toString();
      String file = home.resolve(key.replace(':', '_')).normalize().toString();
      boolean meant =
          key.equals(request.specifier()) || withoutJs(file).equals(withoutJs(target.path()));
      if (meant && entry.getValue() instanceof Boolean) {
        return true;
      }
    }
    return false;
  }

  private static String withoutJs(String path) {
    return path.replaceFirst("\\.js$", "");
  }
}
