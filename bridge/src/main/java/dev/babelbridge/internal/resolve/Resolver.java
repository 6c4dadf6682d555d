package dev.babelbridge.internal.resolve;

import dev.babelbridge.internal.files.Kind;
import dev.babelbridge.internal.files.Reads;
import dev.babelbridge.internal.resolve.Rules.Trait;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Finds the file that a specifier names, by <a
 * href="https://nodejs.org/api/modules.html#all-together">Node's algorithm</a>. An ES module may
 * also leave out an extension or name a folder, as TypeScript and bundlers allow.
 *
 * <p>A package.json is parsed once, so a resolver lives no longer than the facts of its {@link
 * Reads} hold. Links in an answer are not followed. Safe from any thread. Any lookup may throw a
 * {@link ResolveException}.
 */
public final class Resolver {
  private static final Pattern RELATIVE = Pattern.compile("\\.\\.?($|[/\\\\])|[/\\\\]");
  private static final Pattern FOLDER_ONLY = Pattern.compile("(^|[/\\\\])\\.{0,2}$");
  private static final Pattern PACKAGE = Pattern.compile("(?s)((?:@[^/]+/)?[^/]+)(.*)");
  private static final Pattern QUERY = Pattern.compile("(?s)(?<=.)[?#].*");

  /** TypeScript has imports name the compiled file. */
  private static final Map<String, List<String>> COMPILED_FROM =
      Map.of(
          ".js", List.of(".jsx", ".ts", ".tsx"),
          ".jsx", List.of(".tsx"),
          ".mjs", List.of(".mts"),
          ".cjs", List.of(".cts"));

  private final Reads reads;
  private final Rules rules;
  private final PackageFiles files;

  /**
   * What a search makes of the place that it has come to. Empty lets it go on.
   *
   * @param target for a path that {@code exports} or {@code imports} name
   * @param plain for any other
   */
  private record Finish(
      Function<Path, Optional<Path>> target, Function<Path, Optional<Path>> plain) {}

  public Resolver(Reads reads, Rules rules) {
    this.reads = reads;
    this.rules = rules;
    this.files = new PackageFiles(reads, rules.has(Trait.CONFINED));
  }

  /** The module that a specifier names for an importer in a folder; empty if there is none. */
  public Optional<Path> resolve(String specifier, Path folder) {
    Function<Path, Optional<Path>> plain =
        FOLDER_ONLY.matcher(specifier).find() ? this::entryOf : this::moduleAt;
    Finish finish = new Finish(rules.has(Trait.SOURCE_NAMES) ? this::fileAt : this::exactly, plain);
    try {
      if (specifier.isEmpty()) {
        return Optional.empty();
      }
      return isPath(specifier, folder)
          ? below(folder, specifier, rules.has(Trait.URLS), plain)
          : inPackages(specifier, folder, finish);
    } catch (InvalidPathException e) {
      return Optional.empty();
    }
  }

  /**
   * Where the packages put a bare specifier, with no extension or entry added. That may be a
   * folder, or a file that {@code exports} or {@code imports} name and that is missing.
   */
  public Optional<Path> packagePath(String specifier, Path folder) {
    Function<Path, Optional<Path>> present =
        path -> Optional.of(path).filter(p -> files.kind(p) != Kind.NONE);
    return inPackages(specifier, folder, new Finish(Optional::of, present));
  }

  /** The module at a path, which may lack its extension or name a folder. */
  public Optional<Path> moduleAt(Path path) {
    return fileAt(path).or(() -> entryOf(path));
  }

  /** The package that {@code imports} make of a specifier such as {@code #crypto}, if any. */
  public Optional<String> importedPackage(String specifier, Path folder) {
    return files
        .packageAround(folder)
        .flatMap(own -> PackageTargets.imported(own, specifier, rules.conditions()))
        .filter(target -> !target.startsWith("./"));
  }

  /** The {@code type} of the package that a folder belongs to. */
  public Optional<String> packageType(Path folder) {
    return files.packageAround(folder).flatMap(own -> own.text("type"));
  }

  /** Whether a specifier is a relative or absolute path, as opposed to a package's name. */
  public static boolean isPath(String specifier, Path folder) {
    return RELATIVE.matcher(specifier).lookingAt()
        || (specifier.startsWith(":", 1) && folder.getFileSystem().getPath(specifier).isAbsolute());
  }

  private Optional<Path> inPackages(String specifier, Path folder, Finish finish) {
    if (!specifier.startsWith("#")) {
      return byName(specifier, folder, finish);
    }
    Optional<PackageJson> own = files.packageAround(folder);
    if (!rules.has(Trait.URLS) && own.filter(json -> json.imports() != null).isEmpty()) {
      return byName(specifier, folder, finish);
    }
    String target =
        own.flatMap(json -> PackageTargets.imported(json, specifier, rules.conditions()))
            .orElseThrow(() -> notImported(specifier, own));
    Path root = own.orElseThrow().folder();
    return target.startsWith("./")
        ? below(root, target, true, finish.target())
        : byName(target, root, finish);
  }

  private static ResolveException notImported(String specifier, Optional<PackageJson> own) {
    return new ResolveException(
        "ERR_PACKAGE_IMPORT_NOT_DEFINED",
        "Package import specifier \"%s\" is not defined%s"
            .formatted(specifier, own.map(json -> " in package " + json.file()).orElse("")));
  }

  private Optional<Path> byName(String specifier, Path folder, Finish finish) {
    Matcher parts = PACKAGE.matcher(specifier);
    if (!parts.matches()) {
      return Optional.empty();
    }
    String name = parts.group(1);
    String subpath = "." + parts.group(2);
    Optional<PackageJson> self =
        files
            .packageAround(folder)
            .filter(own -> own.exports() != null && own.text("name").equals(Optional.of(name)));
    if (self.isPresent()) {
      return exported(self.get(), subpath, finish);
    }
    for (Path modules : moduleFolders(folder)) {
      if (!files.visible(modules) || files.kind(modules) != Kind.DIRECTORY) {
        continue;
      }
      Optional<PackageJson> json =
          files.packageIn(modules.resolve(name).normalize()).filter(p -> p.exports() != null);
      if (json.isPresent()) {
        return exported(json.get(), subpath, finish);
      }
      Optional<Path> found = below(modules, specifier, rules.has(Trait.URLS), finish.plain());
      if (found.isPresent()) {
        return found;
      }
    }
    return Optional.empty();
  }

  private Optional<Path> exported(PackageJson owner, String subpath, Finish finish) {
    String target = PackageTargets.exported(owner, subpath, rules.conditions());
    return below(owner.folder(), target, true, finish.target());
  }

  private List<Path> moduleFolders(Path start) {
    List<Path> folders = new ArrayList<>();
    for (Path folder = start; folder != null; folder = folder.getParent()) {
      if (!PackageFiles.isNodeModules(folder)) {
        folders.add(folder.resolve("node_modules"));
      }
    }
    String extra = rules.has(Trait.NODE_PATH) ? reads.variable("NODE_PATH") : null;
    if (extra != null) {
      Stream.of(extra.split(reads.workspace().windows() ? ";" : ":"))
          .filter(entry -> !entry.isEmpty())
          .forEach(entry -> folders.add(reads.workspace().path(entry).normalize()));
    }
    return folders;
  }

  /** A URL that names no file is tried as a plain path, for names that hold a "%", "?" or "#". */
  private Optional<Path> below(
      Path folder, String name, boolean url, Function<Path, Optional<Path>> finish) {
    String decoded = url ? PercentEscapes.decodePath(QUERY.matcher(name).replaceFirst("")) : name;
    Optional<Path> found =
        decoded.equals(name) ? Optional.empty() : finish.apply(folder.resolve(decoded).normalize());
    return found
        .filter(path -> files.kind(path) != Kind.NONE)
        .or(() -> finish.apply(folder.resolve(name).normalize()));
  }

  private Optional<Path> exactly(Path path) {
    return files.kind(path) == Kind.FILE ? Optional.of(path) : Optional.empty();
  }

  private Optional<Path> fileAt(Path path) {
    String name = path.toString();
    Optional<Path> found = exactly(path).or(() -> withExtension(path, name, rules.extensions()));
    int dot = name.lastIndexOf('.');
    if (found.isPresent() || dot < 0 || !rules.has(Trait.SOURCE_NAMES)) {
      return found;
    }
    return withExtension(
        path, name.substring(0, dot), COMPILED_FROM.getOrDefault(name.substring(dot), List.of()));
  }

  private Optional<Path> withExtension(Path near, String stem, List<String> extensions) {
    for (String extension : extensions) {
      Optional<Path> found = exactly(near.resolve(stem + extension));
      if (found.isPresent()) {
        return found;
      }
    }
    return Optional.empty();
  }

  private Optional<Path> entryOf(Path folder) {
    if (files.kind(folder) != Kind.DIRECTORY) {
      return Optional.empty();
    }
    for (String field : rules.mainFields()) {
      Optional<Path> found =
          files
              .packageIn(folder)
              .flatMap(json -> json.text(field))
              .map(main -> folder.resolve(main).normalize())
              .flatMap(main -> fileAt(main).or(() -> indexOf(main)));
      if (found.isPresent()) {
        return found;
      }
    }
    return indexOf(folder);
  }

  private Optional<Path> indexOf(Path folder) {
    return withExtension(folder, folder.resolve(rules.index()).toString(), rules.extensions());
  }
}
