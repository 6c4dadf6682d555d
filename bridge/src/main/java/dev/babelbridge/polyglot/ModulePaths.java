package dev.babelbridge.polyglot;

import dev.babelbridge.internal.files.Kind;
import dev.babelbridge.internal.resolve.PercentEscapes;
import dev.babelbridge.internal.resolve.ResolveException;
import dev.babelbridge.internal.resolve.Resolver;
import dev.babelbridge.internal.resolve.Rules;
import dev.babelbridge.internal.resolve.TsConfig;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;

/**
 * Finds the file that an import means. GraalJS by itself takes exact paths, and mostly shows a file
 * system only the path that it has made of a specifier, so this also works back from such paths.
 */
final class ModulePaths {
  private final LoadedFiles files;
  private final boolean esm;
  private final Rules rules;

  /** The paths that were answers, and the folders above them. These mean just what they say. */
  private final Set<Path> exact = ConcurrentHashMap.newKeySet();

  ModulePaths(LoadedFiles files, ModuleSystem system, Path cwd) {
    this.files = files;
    this.esm = system == ModuleSystem.ES_MODULES;
    this.rules = Rules.embedded(esm);
    markExact(cwd);
  }

  /**
   * The real path of the module that a specifier names in a folder: as on Node, or failing that, by
   * the nearest tsconfig.
   *
   * @throws ResolveException if a package refuses it
   */
  Optional<Path> resolve(String specifier, Path folder) {
    Optional<Path> found;
    try {
      found = search(resolver -> resolver.resolve(specifier, folder));
    } catch (ResolveException refused) {
      found = Optional.of(byTsConfig(specifier, folder).orElseThrow(() -> refused));
    }
    return found.or(() -> byTsConfig(specifier, folder)).map(this::real);
  }

  private Optional<Path> byTsConfig(String specifier, Path folder) {
    if (Resolver.isPath(specifier, folder)) {
      return Optional.empty();
    }
    try {
      return files.search(reads -> TsConfig.nearest(reads, folder)).stream()
          .flatMap(config -> config.candidates(specifier).stream())
          .flatMap(path -> moduleAt(path).stream())
          .findFirst();
    } catch (InvalidPathException e) {
      return Optional.empty();
    }
  }

  /** The module at a path, which may lack its extension or name a folder. */
  Optional<Path> moduleAt(Path path) {
    return search(resolver -> resolver.moduleAt(path));
  }

  /** Whether Node would take the file for an ES module by its name and package alone. */
  boolean isEsModule(Path file) {
    String name = file.toString();
    Path folder = file.resolveSibling("");
    return name.endsWith(".mjs")
        || (name.endsWith(".js")
            && search(resolver -> resolver.packageType(folder)).equals(Optional.of("module")));
  }

  /** Follows links, and notes that the result is to be taken as it is. */
  Path real(Path path) {
    Path real = files.realPath(path);
    markExact(real);
    return real;
  }

  /** The file that the engine is to find at a path. */
  Path standIn(Path path) {
    Optional<Path> meant = esm ? Optional.of(decoded(path)) : installed(path);
    Path file = meant.orElse(path);
    return files.kind(file) == Kind.NONE ? moduleAt(file).orElse(file) : file;
  }

  /** An import is a URL. A name that exists only with its "%" or "?" is taken as it is. */
  private Path decoded(Path path) {
    Path parent = path.getParent();
    if (parent == null || exact.contains(path)) {
      return path;
    }
    Path folder = decoded(parent);
    String name = String.valueOf(path.getFileName());
    String plain = PercentEscapes.decode(name.replaceFirst("(?s)(?<=.)[?#].*", ""));
    if (plain.equals(name) || plain.matches("(?s).*[/\\\\\0].*")) {
      return folder.resolve(name);
    }
    Path file = folder.resolve(plain);
    return files.kind(file) != Kind.NONE || moduleAt(file).isPresent()
        ? file
        : folder.resolve(name);
  }

  /**
   * A module's {@code require} is ours, but the global one is the engine's. That looks for a bare
   * specifier in each node_modules: as it is, then with ".js", and only then as a folder.
   */
  private Optional<Path> installed(Path path) {
    Path modules = path.getParent();
    while (modules != null && !modules.endsWith("node_modules")) {
      modules = modules.getParent();
    }
    if (modules == null || exact.contains(path) || files.kind(path) == Kind.DIRECTORY) {
      return Optional.empty();
    }
    Path from = modules.resolveSibling("");
    String specifier = modules.relativize(path).toString().replace('\\', '/');
    return withoutRefusal(specifier, from)
        .or(() -> withoutRefusal(specifier.replaceFirst("\\.js$", ""), from));
  }

  private Optional<Path> withoutRefusal(String specifier, Path folder) {
    try {
      return search(resolver -> resolver.resolve(specifier, folder)).map(this::real);
    } catch (ResolveException e) {
      return Optional.empty();
    }
  }

  private void markExact(Path path) {
    Path at = path;
    while (at != null && exact.add(at)) {
      at = at.getParent();
    }
  }

  private <T> T search(Function<Resolver, T> search) {
    return files.search(reads -> search.apply(new Resolver(reads, rules)));
  }
}
