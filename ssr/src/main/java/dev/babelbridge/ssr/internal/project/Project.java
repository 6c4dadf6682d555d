package dev.babelbridge.ssr.internal.project;

import dev.babelbridge.internal.files.Reads;
import dev.babelbridge.internal.files.Workspace;
import dev.babelbridge.internal.json.Json;
import dev.babelbridge.internal.resolve.ResolveException;
import dev.babelbridge.internal.resolve.TsConfig;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * An app's settings as they are for one build: what a front end gave, then the project's files,
 * then the defaults.
 *
 * @param baseUrl what stands before {@code assets/} in a URL, ending in a slash
 * @param publicFolder whose files are served as they are
 * @param alias for each name, a package or a path from the project's folder
 * @param define for each global name, the JavaScript that replaces it
 * @param variables those that may reach the bundle: named by the user, or with a prefix
 */
public record Project(
    AppSettings given,
    Entries entries,
    String baseUrl,
    String mode,
    Optional<Path> publicFolder,
    Map<String, String> alias,
    Map<String, String> define,
    List<String> envPrefixes,
    SortedMap<String, String> variables,
    SourceMaps sourceMaps,
    Optional<TsConfig> tsConfig) {

  /** Who gets source maps of the browser's scripts. */
  public enum SourceMaps {
    NONE,
    /** They lie outside the public files, for an error tracker. */
    HIDDEN,
    PUBLIC
  }

  /** Reads the project's files as they are now. What is wrong with them goes to the findings. */
  public static Project read(AppSettings given, Inputs inputs, Findings findings) {
    Path folder = given.folder();
    SettingsFile file = new SettingsFile(folder, inputs, findings);
    Entries entries = Entries.find(given, file, inputs, findings);
    String mode =
        Objects.requireNonNullElse(given.mode(), AppSettings.nodeEnv(given.development()));
    List<String> prefixes = file.strings("envPrefix").orElse(List.of("VITE_"));
    SortedMap<String, String> variables = new TreeMap<>();
    EnvFiles.load(folder, mode, given.environment(), inputs, findings)
        .forEach(
            (name, value) -> {
              if (given.variables().containsKey(name) || hasPrefix(prefixes, name)) {
                variables.put(name, value);
              }
            });
    given
        .variables()
        .forEach(
            (name, value) -> {
              if (value != null) {
                variables.put(name, value);
              } else if (!variables.containsKey(name)) {
                findings.warn("the variable " + name + " is named, but not set");
              }
            });
    return new Project(
        given,
        entries,
        baseUrl(given, file),
        mode,
        publicFolder(folder, file),
        alias(file),
        define(file),
        prefixes,
        variables,
        sourceMaps(given, file),
        tsConfig(given, entries, inputs, findings));
  }

  private static String baseUrl(AppSettings given, SettingsFile file) {
    String url = "/";
    try {
      url = file.string("baseUrl").map(AppSettings::checkedBaseUrl).orElse(url);
    } catch (IllegalArgumentException e) {
      file.fail("baseUrl", "is wrong. " + e.getMessage());
    }
    url = Objects.requireNonNullElse(given.baseUrl(), url);
    // A CDN does not have the files of a build for development.
    return given.development() && url.matches("(https?:)?//.*") ? "/" : url;
  }

  private static Optional<Path> publicFolder(Path folder, SettingsFile file) {
    if (Objects.equals(file.value("publicDir"), false)) {
      return Optional.empty();
    }
    Optional<Path> named =
        file.string("publicDir").map(name -> folder.resolve(name.replace('\\', '/')).normalize());
    if (named.filter(folder::startsWith).isPresent()) {
      file.fail("publicDir", "holds the whole project, whose sources anyone could then fetch");
    } else if (named.filter(path -> !Files.isDirectory(path)).isPresent()) {
      file.fail("publicDir", "names no folder");
    }
    return named.or(() -> Optional.of(folder.resolve("public")));
  }

  private static Map<String, String> alias(SettingsFile file) {
    Map<String, String> alias = new LinkedHashMap<>();
    file.object("alias")
        .forEach(
            (name, target) -> {
              if (name.matches("([./].*)?|.*[*=\\\\].*")) {
                file.fail(
                    name, "cannot be an alias: write a plain name, such as \"@\" or \"~lib\"");
              } else if (target instanceof String path && !path.isBlank()) {
                // As in Vite, "/src" is the project's folder of that name.
                String own = path.replace('\\', '/').replaceFirst("^/(?=src\\b)", "./");
                alias.put(name.replaceFirst("/+$", ""), own.replaceFirst("(?<=[^/])/+$", ""));
              } else {
                file.fail(name, "must stand for a package, or a path such as \"./src\"");
              }
            });
    return alias;
  }

  private static Map<String, String> define(SettingsFile file) {
    Map<String, String> define = new LinkedHashMap<>();
    file.object("define")
        .forEach(
            (name, value) -> {
              if (name.matches("[A-Za-z_$][\\w$]*(\\.[A-Za-z_$][\\w$]*)*")) {
                define.put(name, value instanceof String code ? code : Json.write(value));
              } else {
                file.fail(name, "cannot be defined, since it is not the name of a variable");
              }
            });
    return define;
  }

  private static SourceMaps sourceMaps(AppSettings given, SettingsFile file) {
    Object value = Objects.requireNonNullElse(file.value("sourceMaps"), false);
    if (!(value instanceof Boolean) && !value.equals("hidden")) {
      file.fail("sourceMaps", "must be \"hidden\", true or false");
    }
    if (given.development() || value.equals(true)) {
      return SourceMaps.PUBLIC;
    }
    return value.equals("hidden") ? SourceMaps.HIDDEN : SourceMaps.NONE;
  }

  private static Optional<TsConfig> tsConfig(
      AppSettings given, Entries entries, Inputs inputs, Findings findings) {
    Path start =
        Stream.of(entries.server(), entries.pages())
            .filter(Objects::nonNull)
            .map(entry -> entry.resolveSibling(""))
            .findFirst()
            .orElse(given.folder());
    Stream.of("tsconfig.json", "jsconfig.json")
        .map(given.folder()::resolve)
        .forEach(inputs::dependOn);
    try {
      Reads reads = new Reads(new Workspace(given.folder(), Map.of(), List.of()));
      Optional<TsConfig> config = TsConfig.nearest(reads, start);
      config.ifPresent(found -> inputs.dependOn(found.files()));
      config.ifPresent(TsConfig::compilerOptions);
      return config;
    } catch (ResolveException e) {
      String inside = given.folder() + File.separator;
      findings.fail(Problem.of(null, String.valueOf(e.getMessage()).replace(inside, "")));
      return Optional.empty();
    }
  }

  private static boolean hasPrefix(List<String> prefixes, String name) {
    return prefixes.stream().anyMatch(name::startsWith);
  }

  /** Whether a variable is meant for everyone's eyes, by its name. */
  public boolean isPublicVariable(String name) {
    return hasPrefix(envPrefixes, name);
  }

  public Path folder() {
    return given.folder();
  }

  public boolean development() {
    return given.development();
  }

  /** One of tsconfig's {@code compilerOptions}. */
  public @Nullable Object compilerOption(String name) {
    return tsConfig.map(config -> config.compilerOptions().get(name)).orElse(null);
  }

  /** The package whose {@code jsx-runtime} makes elements. */
  public String jsxImportSource() {
    return compilerOption("jsxImportSource") instanceof String name ? name : "react";
  }

  /** A file's path from the project, with slashes on every system. */
  public String relative(Path file) {
    boolean sameDrive = Objects.equals(file.getRoot(), folder().getRoot());
    return (sameDrive ? folder().relativize(file) : file)
        .toString()
        .replace(File.separatorChar, '/');
  }

  /** The {@code NAME} of the last {@code node_modules/NAME} on the way to a file. */
  public Optional<Path> packageOf(Path file) {
    for (Path at = file.getParent(); at != null && !at.equals(folder()); at = at.getParent()) {
      if (at.endsWith("node_modules")) {
        Path below = at.relativize(file);
        int names = below.toString().startsWith("@") && below.getNameCount() > 1 ? 2 : 1;
        return Optional.of(at.resolve(below.subpath(0, names)));
      }
    }
    return Optional.empty();
  }

  /** Whether a file is the project's own, and not an installed package's. */
  public boolean owns(Path file) {
    return packageOf(file).isEmpty();
  }

  /** The folder of a package, as Node would find it from the project's. */
  public Optional<Path> installed(String name) {
    return Stream.iterate(folder(), Objects::nonNull, Path::getParent)
        .map(at -> at.resolve("node_modules").resolve(name))
        .filter(home -> Files.isRegularFile(home.resolve("package.json")))
        .findFirst();
  }
}
