package dev.babelbridge.internal.resolve;

import dev.babelbridge.internal.files.Reads;
import dev.babelbridge.internal.json.JsonWithComments;
import dev.babelbridge.internal.resolve.TsConfig.Setting;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/** Finds a tsconfig, and merges it with those that it extends. */
final class TsConfigReader {
  private final Reads reads;
  private final PackageFiles files;

  TsConfigReader(Reads reads) {
    this.reads = reads;
    this.files = new PackageFiles(reads, true);
  }

  static ResolveException invalid(Path file, String reason) {
    return new ResolveException("ERR_INVALID_TSCONFIG", file + ": " + reason);
  }

  Optional<TsConfig> nearest(Path start) {
    for (Path at = start; at != null && !PackageFiles.isNodeModules(at); at = at.getParent()) {
      for (String name : List.of("tsconfig.json", "jsconfig.json")) {
        Path file = at.resolve(name);
        if (files.isVisibleFile(file)) {
          TsConfig config = read(file);
          return Optional.of(referenced(file, start).map(app -> app.over(config)).orElse(config));
        }
      }
    }
    return Optional.empty();
  }

  /** A config may only list others, as Vite's does with tsconfig.app.json beside it. */
  private Optional<TsConfig> referenced(Path file, Path importer) {
    if (!(parse(file).get("references") instanceof List<?> references)) {
      return Optional.empty();
    }
    return references.stream()
        .flatMap(
            entry ->
                entry instanceof Map<?, ?> map && map.get("path") instanceof String path
                    ? Stream.of(file.resolveSibling(path.replace('\\', '/')).normalize())
                    : Stream.empty())
        .filter(other -> importer.startsWith(folderOf(other)) && files.isVisibleFile(other))
        .map(this::read)
        .filter(TsConfig::isForApp)
        .findFirst();
  }

  private TsConfig read(Path file) {
    List<String> missing = new ArrayList<>();
    List<Path> read = new ArrayList<>();
    Map<String, Setting> options = options(file, List.of(), missing, read);
    return new TsConfig(file, options, List.copyOf(missing), List.copyOf(read));
  }

  /** A later base wins over an earlier one, and the file itself over all. */
  private Map<String, Setting> options(
      Path file, List<Path> extenders, List<String> missing, List<Path> read) {
    if (extenders.contains(file)) {
      throw invalid(file, "its \"extends\" lead back to itself");
    }
    read.add(file);
    Map<?, ?> json = parse(file);
    Map<String, Setting> options = new HashMap<>();
    List<Path> chain = Stream.concat(extenders.stream(), Stream.of(file)).toList();
    Object bases = json.get("extends");
    for (Object base : bases instanceof List<?> list ? list : Stream.ofNullable(bases).toList()) {
      String name = String.valueOf(base).replace('\\', '/');
      base(name, folderOf(file))
          .ifPresentOrElse(
              found -> options.putAll(options(found, chain, missing, read)),
              () -> missing.add(name));
    }
    if (json.get("compilerOptions") instanceof Map<?, ?> own) {
      own.forEach(
          (name, value) -> options.put(name.toString(), new Setting(value, folderOf(file))));
    }
    return options;
  }

  private Optional<Path> base(String name, Path folder) {
    try {
      return new Resolver(reads, Rules.tsconfig())
          .resolve(name, folder)
          .map(found -> Resolver.isPath(name, folder) ? found : reads.realPath(found));
    } catch (ResolveException e) {
      return Optional.empty();
    }
  }

  private Map<?, ?> parse(Path file) {
    try {
      return JsonWithComments.parse(files.text(file));
    } catch (IllegalArgumentException e) {
      throw invalid(file, String.valueOf(e.getMessage()));
    }
  }

  private static Path folderOf(Path file) {
    return Objects.requireNonNullElse(file.getParent(), file);
  }
}
