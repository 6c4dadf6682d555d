package dev.babelbridge.internal.asset;

import dev.babelbridge.internal.asset.ImportRequest.Syntax;
import dev.babelbridge.internal.files.Kind;
import dev.babelbridge.internal.files.Reads;
import dev.babelbridge.internal.resolve.PercentEscapes;
import dev.babelbridge.internal.resolve.ResolveException;
import dev.babelbridge.internal.resolve.Resolver;
import dev.babelbridge.internal.resolve.Rules;
import dev.babelbridge.internal.resolve.TsConfig;
import java.io.IOException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Pattern;

/** Finds the files that the specifiers of one module name. Safe from any thread. */
final class MediaLocator {
  /** As in {@code data.js?for=a.png} or {@code loader!./a.png}, which only end like an image. */
  private static final Pattern FOR_A_BUNDLER = Pattern.compile("\\.[a-zA-Z]\\w*[?#]|!");

  private static final Pattern CODE = Pattern.compile("(?is).*\\.([cm]?[jt]sx?|json)");
  private static final Set<String> NOT_OFFERED =
      Set.of("ERR_PACKAGE_PATH_NOT_EXPORTED", "ERR_PACKAGE_IMPORT_NOT_DEFINED");
  private static final int TYPO_EDITS = 2;

  private final Reads reads;
  private final List<Alias> aliases;
  private final Path folder;
  private final Resolver forImport;
  private final Resolver forRequire;
  private Optional<TsConfig> tsConfig = Optional.empty();
  private boolean tsConfigSought;

  /**
   * Where to look for a specifier.
   *
   * @param paths in order
   * @param thenPackages whether packages are asked when none of those is a file
   */
  private record Places(List<Path> paths, boolean thenPackages) {}

  /** Finds files for a module in {@code folder}. */
  MediaLocator(Reads reads, List<Alias> aliases, Path folder) {
    this.reads = reads;
    this.aliases = aliases;
    this.folder = folder;
    this.forImport = new Resolver(reads, Rules.media("import"));
    this.forRequire = new Resolver(reads, Rules.media("require"));
  }

  /** The file, or nothing if the specifier turns out to name something other than media. */
  Optional<Path> find(ImportRequest request) {
    String specifier = request.specifier();
    if (FOR_A_BUNDLER.matcher(specifier).find()) {
      try {
        return firstFile(places(specifier, request.syntax()));
      } catch (InvalidPathException | ImportException notAFileName) {
        return Optional.empty();
      }
    }
    Places places = places(specifier, request.syntax());
    return firstFile(places).or(() -> unescaped(request)).or(() -> inPackages(request, places));
  }

  /** The folders in which a specifier would be looked for, given a name that may not exist. */
  List<Path> foldersOf(String start, String name, Syntax syntax) {
    Places places = places(start + name, syntax);
    List<Path> files = new ArrayList<>(places.paths());
    if (places.thenPackages()) {
      try {
        packagePath(start + name, syntax)
            .or(() -> packagePath(start, syntax).map(found -> found.resolve(name)))
            .ifPresent(files::add);
      } catch (ImportException e) {
        if (!e.isMissing()) {
          throw e;
        }
      }
    }
    return files.stream()
        .filter(file -> file.endsWith(name))
        .map(file -> file.resolve("..").normalize())
        .distinct()
        .filter(parent -> kind(parent) == Kind.DIRECTORY)
        .toList();
  }

  private Places places(String specifier, Syntax syntax) {
    boolean bare = !Resolver.isPath(specifier, folder);
    Optional<Alias> alias =
        aliases.stream()
            .filter(one -> (bare || one.length() > 0) && !one.candidates(specifier).isEmpty())
            .max(Comparator.comparingInt(Alias::length).thenComparing(one -> one.key().length()));
    List<Path> paths = new ArrayList<>();
    alias.ifPresent(one -> paths.addAll(one.candidates(specifier)));
    // An alias that starts with its star fits every package too, so it cannot have the last word.
    if (alias.filter(one -> one.length() > 0).isPresent()) {
      return new Places(paths, false);
    }
    if (bare) {
      tsConfig().ifPresent(config -> paths.addAll(resolving(() -> config.candidates(specifier))));
    }
    paths.add(syntax == Syntax.NEW_URL ? 0 : paths.size(), folder.resolve(specifier).normalize());
    return new Places(paths, bare);
  }

  private synchronized Optional<TsConfig> tsConfig() {
    if (!tsConfigSought) {
      tsConfig = resolving(() -> TsConfig.nearest(reads, folder));
      tsConfigSought = true;
    }
    return tsConfig;
  }

  private Optional<Path> firstFile(Places places) {
    for (Path path : places.paths()) {
      if (kind(path) == Kind.FILE) {
        return Optional.of(path);
      }
    }
    return Optional.empty();
  }

  /** All but {@code require} take a URL, in which a space may be written as {@code %20}. */
  private Optional<Path> unescaped(ImportRequest request) {
    String decoded = PercentEscapes.decode(request.specifier());
    return request.syntax() == Syntax.REQUIRE || decoded.equals(request.specifier())
        ? Optional.empty()
        : firstFile(places(decoded, request.syntax()));
  }

  private Optional<Path> inPackages(ImportRequest request, Places tried) {
    Optional<Path> packaged =
        tried.thenPackages()
            ? packagePath(request.specifier(), request.syntax())
            : Optional.empty();
    if (packaged.isEmpty()) {
      throw missing(request, tried);
    }
    Path found = packaged.get();
    Kind kind = kind(found);
    if (kind == Kind.NONE) {
      throw missing(request, new Places(List.of(found), false));
    }
    return packaged.filter(file -> kind == Kind.FILE && !CODE.matcher(file.toString()).matches());
  }

  private Optional<Path> packagePath(String specifier, Syntax syntax) {
    Resolver resolver = syntax == Syntax.REQUIRE ? forRequire : forImport;
    return resolving(() -> resolver.packagePath(specifier, folder));
  }

  private static <T> T resolving(Supplier<T> lookup) {
    try {
      return lookup.get();
    } catch (ResolveException.Unreadable e) {
      throw ImportException.unreadable(e.file(), e.failure());
    } catch (ResolveException e) {
      String message = String.valueOf(e.getMessage());
      throw NOT_OFFERED.contains(e.code())
          ? ImportException.missing(message)
          : new ImportException(message);
    }
  }

  /** What stands at a path that source code named. */
  private Kind kind(Path path) {
    try {
      reads.confine(path);
    } catch (IOException e) {
      throw ImportException.unreadable(path, e);
    }
    return reads.kind(path);
  }

  private ImportException missing(ImportRequest request, Places tried) {
    Path file = tried.paths().get(0);
    if (reads.kind(file) == Kind.DIRECTORY) {
      return ImportException.missing(file + " is a folder, not a file");
    }
    List<String> paths = tried.paths().stream().distinct().map(Path::toString).toList();
    StringBuilder message = new StringBuilder("no such file: " + String.join(" or ", paths));
    if (tried.thenPackages()) {
      message.append(", and no package in node_modules has it");
      tsConfig()
          .filter(config -> !config.missingBases().isEmpty())
          .map(config -> ". %s extends %s".formatted(config.file(), config.missingBases().get(0)))
          .ifPresent(text -> message.append(text).append(", which is missing"));
    }
    // Listing the folder would make a result that is kept depend on every name in it.
    Optional<String> meant = request.optional() ? Optional.empty() : lookalike(file);
    return ImportException.missing(
        message
            + meant
                .map(". Did you mean \"%s\"? Letter case and the form of accents count"::formatted)
                .orElse(". Add the file, or correct the path"));
  }

  private Optional<String> lookalike(Path file) {
    Path parent = file.getParent();
    if (parent == null) {
      return Optional.empty();
    }
    String name = String.valueOf(file.getFileName());
    try {
      reads.confine(parent);
      // A confined caller chooses the extensions, and must not learn of other files that way.
      boolean open = reads.workspace().roots().isEmpty();
      List<String> names =
          reads.list(parent).stream().filter(one -> open || MediaOptions.isUsualName(one)).toList();
      return NearestName.among(name, names)
          .filter(other -> !other.equals(name) && NearestName.edits(name, other) <= TYPO_EDITS);
    } catch (IOException e) {
      return Optional.empty();
    }
  }
}
