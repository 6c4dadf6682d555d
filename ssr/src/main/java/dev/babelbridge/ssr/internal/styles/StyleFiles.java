package dev.babelbridge.ssr.internal.styles;

import dev.babelbridge.internal.files.Kind;
import dev.babelbridge.internal.files.Reads;
import dev.babelbridge.internal.files.Text;
import dev.babelbridge.internal.resolve.PercentEscapes;
import dev.babelbridge.internal.resolve.ResolveException;
import dev.babelbridge.internal.resolve.Resolver;
import dev.babelbridge.internal.resolve.Rules;
import dev.babelbridge.ssr.internal.bundler.FileNames;
import dev.babelbridge.ssr.internal.project.AppSettings;
import dev.babelbridge.ssr.internal.project.Project;
import java.io.IOException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;

/** Finds and reads what stylesheets import, so that a cached result knows all that it rests on. */
record StyleFiles(Project project, Reads reads) {
  /** What the answers follow from, beside the files. It belongs in the cache's key. */
  static Map<String, Object> settings(Project project) {
    Map<String, Object> settings = new TreeMap<>();
    settings.put("alias", project.alias());
    settings.put("encoding", project.given().encoding().name());
    settings.put("nodeEnv", AppSettings.nodeEnv(project.development()));
    for (String option : List.of("paths", "baseUrl")) {
      settings.put(option, Objects.requireNonNullElse(project.compilerOption(option), ""));
    }
    return settings;
  }

  String read(Path file) throws IOException {
    return Text.decode(reads.read(file), project.given().encoding());
  }

  /** What an {@code @import} in CSS names. */
  Optional<Path> css(String specifier, Path folder) {
    Function<Path, Optional<Path>> complete =
        path -> first(Stream.of(path, Path.of(path + ".css")));
    return Stream.of(specifier, PercentEscapes.decode(specifier))
        .distinct()
        .flatMap(name -> find(name, folder, complete, "style", List.of(".css")).stream())
        .findFirst();
  }

  /** What a rule in Sass names, where that is not a file beside it. */
  Optional<Path> sass(String specifier, Path folder, boolean forImport) {
    return find(
        specifier, folder, path -> sassAt(path, forImport), "sass", List.of(".scss", ".sass"));
  }

  /** The file that Sass takes a path for: with an extension, as a partial, or a folder's index. */
  Optional<Path> sassAt(Path path, boolean forImport) {
    List<String> endings = new ArrayList<>(List.of(".scss", ".sass", ".css"));
    if (endings.contains(FileNames.extension(path))) {
      return first(Stream.of(path, path.resolveSibling("_" + path.getFileName())));
    }
    if (forImport) {
      endings.addAll(0, List.of(".import.scss", ".import.sass"));
    }
    return first(
        Stream.of(path, path.resolve("index"))
            .flatMap(stem -> endings.stream().map(ending -> Path.of(stem + ending)))
            .flatMap(file -> Stream.of(file, file.resolveSibling("_" + file.getFileName()))));
  }

  private Optional<Path> first(Stream<Path> paths) {
    return paths
        .map(Path::normalize)
        .filter(path -> reads.kind(path) == Kind.FILE)
        .findFirst()
        .map(reads::realPath);
  }

  private Optional<Path> find(
      String written,
      Path folder,
      Function<Path, Optional<Path>> complete,
      String field,
      List<String> extensions) {
    try {
      Optional<Path> near = complete.apply(folder.resolve(written));
      if (near.isPresent() || written.matches("\\.\\.?/.*")) {
        return near;
      }
      String name = aliased(written);
      List<Path> places = new ArrayList<>();
      if (Resolver.isPath(name, folder)) {
        places.add(project.folder().resolve(name.replaceFirst("^/", "")));
        places.add(project.folder().resolve(name));
      }
      project.tsConfig().ifPresent(config -> places.addAll(config.candidates(name)));
      return places.stream()
          .flatMap(path -> complete.apply(path).stream())
          .findFirst()
          .or(() -> inPackages(name, folder, complete, field, extensions))
          // webpack's way to name a package.
          .or(
              () ->
                  written.startsWith("~")
                      ? find(written.substring(1), folder, complete, field, extensions)
                      : Optional.empty());
    } catch (InvalidPathException e) {
      return Optional.empty();
    }
  }

  private String aliased(String specifier) {
    return project.alias().entrySet().stream()
        .filter(alias -> (specifier + "/").startsWith(alias.getKey() + "/"))
        .max(Comparator.comparingInt(alias -> alias.getKey().length()))
        .map(alias -> alias.getValue() + specifier.substring(alias.getKey().length()))
        .orElse(specifier);
  }

  private Optional<Path> inPackages(
      String name,
      Path folder,
      Function<Path, Optional<Path>> complete,
      String field,
      List<String> extensions) {
    if (name.isEmpty() || Resolver.isPath(name, folder)) {
      return Optional.empty();
    }
    List<String> fields = Stream.of(field, "style", "main").distinct().toList();
    Set<String> conditions =
        Set.copyOf(List.of(field, "style", "import", AppSettings.nodeEnv(project.development())));
    Resolver resolver = new Resolver(reads, new Rules(conditions, extensions, fields, Set.of()));
    Optional<Path> declared;
    try {
      declared =
          resolver
              .resolve(name, folder)
              .filter(file -> StyleNames.isStylesheet(file.toString()))
              .map(reads::realPath);
    } catch (ResolveException notExported) {
      declared = Optional.empty();
    }
    // Node's rules know neither partials, nor the Sass files that a package does not export.
    return declared.or(
        () ->
            Stream.iterate(folder, Objects::nonNull, Path::getParent)
                .map(above -> above.resolve("node_modules"))
                .filter(modules -> reads.kind(modules) == Kind.DIRECTORY)
                .flatMap(modules -> complete.apply(modules.resolve(name)).stream())
                .findFirst());
  }
}
