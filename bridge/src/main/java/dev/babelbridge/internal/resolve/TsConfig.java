package dev.babelbridge.internal.resolve;

import dev.babelbridge.internal.files.Reads;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A tsconfig.json or jsconfig.json, merged with all that it extends. */
public final class TsConfig {
  private static final String CONFIG_DIR = "${configDir}";

  private final Path file;
  private final Map<?, ?> paths;
  private final Path pathsBase;
  private final @Nullable Path baseUrl;
  private final List<String> missingBases;
  private final Map<String, Setting> options;
  private final List<Path> files;

  /** An option's value, and the folder of the config that set it. */
  record Setting(@Nullable Object value, Path folder) {}

  TsConfig(Path file, Map<String, Setting> options, List<String> missingBases, List<Path> files) {
    this.file = file;
    this.options = options;
    this.files = files;
    this.missingBases = missingBases;
    Setting base = options.get("baseUrl");
    Setting mapped = options.get("paths");
    this.baseUrl =
        base != null && base.value() instanceof String url ? locate(base.folder(), url) : null;
    this.paths = mapped != null && mapped.value() instanceof Map<?, ?> map ? map : Map.of();
    this.pathsBase = baseUrl != null ? baseUrl : mapped != null ? mapped.folder() : file;
  }

  /**
   * The config in this folder or the nearest above, with all that it extends. Installed packages
   * have none, and files that may not be read are passed over.
   *
   * @throws ResolveException naming the file, if one is malformed or extends itself
   */
  public static Optional<TsConfig> nearest(Reads reads, Path folder) {
    return new TsConfigReader(reads).nearest(folder);
  }

  public Path file() {
    return file;
  }

  /** Every file that took part. */
  public List<Path> files() {
    return files;
  }

  /** The {@code compilerOptions}, with absolute paths in {@code baseUrl} and {@code paths}. */
  public Map<String, @Nullable Object> compilerOptions() {
    Map<String, @Nullable Object> values = new TreeMap<>();
    options.forEach((name, setting) -> values.put(name, setting.value()));
    Map<String, List<Path>> located = new LinkedHashMap<>();
    paths.keySet().forEach(key -> located.put(key.toString(), targets(key.toString(), "*")));
    values.put("paths", located);
    values.put("baseUrl", baseUrl);
    values.values().removeIf(Objects::isNull);
    return values;
  }

  /** What {@code extends} names and is not there. As in TypeScript, the rest still applies. */
  public List<String> missingBases() {
    return missingBases;
  }

  /**
   * Where TypeScript would look for a bare specifier before it turns to node_modules, in order: the
   * targets of the best key in {@code paths}, or with no such key, below {@code baseUrl}.
   */
  public List<Path> candidates(String specifier) {
    if (Resolver.isPath(specifier, file)) {
      return List.of();
    }
    if (paths.containsKey(specifier) && !specifier.contains("*")) {
      return targets(specifier, "*");
    }
    return paths.keySet().stream()
        .map(String::valueOf)
        .filter(key -> StarPattern.match(key, specifier).isPresent())
        .max(Comparator.comparingInt(key -> key.indexOf('*')))
        .map(key -> targets(key, StarPattern.match(key, specifier).orElseThrow()))
        .orElseGet(
            () -> baseUrl == null ? List.of() : List.of(baseUrl.resolve(specifier).normalize()));
  }

  /** Whether it is for an app's code, and not only for tools such as Vite's own config. */
  boolean isForApp() {
    return baseUrl != null || !paths.isEmpty() || options.containsKey("jsx");
  }

  /** This config, with the options of one that refers to it where it has none of its own. */
  TsConfig over(TsConfig referrer) {
    Map<String, Setting> merged = new HashMap<>(referrer.options);
    if (baseUrl != null || !paths.isEmpty()) {
      merged.keySet().removeAll(List.of("baseUrl", "paths"));
    }
    merged.putAll(options);
    return new TsConfig(
        file,
        merged,
        missingBases,
        Stream.concat(referrer.files.stream(), files.stream()).toList());
  }

  private List<Path> targets(String key, String star) {
    if (!(paths.get(key) instanceof List<?> targets)) {
      throw TsConfigReader.invalid(file, "\"" + key + "\" in \"paths\" must have an array");
    }
    return targets.stream()
        .map(target -> locate(pathsBase, String.valueOf(target).replace("*", star)))
        .toList();
  }

  private Path locate(Path folder, String written) {
    String path = written.replace('\\', '/');
    return path.startsWith(CONFIG_DIR)
        ? file.resolveSibling("./" + path.substring(CONFIG_DIR.length())).normalize()
        : folder.resolve(path).normalize();
  }
}
