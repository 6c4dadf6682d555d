package dev.babelbridge.polyglot;

import dev.babelbridge.internal.files.Kind;
import dev.babelbridge.internal.files.Text;
import dev.babelbridge.internal.json.Fields;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the file that an import means, as bundlers do. GraalJS by itself takes exact paths. */
final class Resolver {
  private static final List<String> EXTENSIONS =
      List.of(".js", ".jsx", ".ts", ".tsx", ".mjs", ".mts", ".cjs", ".cts");

  /** TypeScript has imports name the compiled file. */
  private static final Map<String, List<String>> WRITTEN_AS =
      Map.of(
          ".js", List.of(".jsx", ".ts", ".tsx"),
          ".jsx", List.of(".tsx"),
          ".mjs", List.of(".mts"),
          ".cjs", List.of(".cts"));

  private static final Pattern PACKAGE = Pattern.compile("((?:@[^/]+/)?[^/.@][^/]*)(.*)");
  private static final Pattern INSTALLED = Pattern.compile("(.*)/node_modules/(.+)\\.js");

  private final Seen seen;
  private final ModuleSystem system;

  Resolver(Seen seen, ModuleSystem system) {
    this.seen = seen;
    this.system = system;
  }

  /** The path itself where it exists, or else the module that it is short for. */
  Path standIn(Path path) {
    if (seen.kind(path) != Kind.NONE) {
      return path;
    }
    return (system == ModuleSystem.ES_MODULES ? file(path) : required(path)).orElse(path);
  }

  /** {@code require} appends ".js" to a specifier and tries index.js, but knows no more. */
  private Optional<Path> required(Path path) {
    Matcher installed =
        INSTALLED.matcher(path.toString().replace(path.getFileSystem().getSeparator(), "/"));
    Optional<Path> exported = Optional.empty();
    if (installed.matches()) {
      Matcher parts = PACKAGE.matcher(installed.group(2));
      if (parts.matches()) {
        Path folder = path.resolve(installed.group(1) + "/node_modules/" + parts.group(1));
        exported = mapped(folder, "exports", "." + parts.group(2)).flatMap(to -> in(folder, to));
      }
    }
    return exported.or(() -> source(path));
  }

  /** The module at a path, which may lack its extension or name a folder. */
  Optional<Path> module(Path path) {
    return file(path).or(() -> seen.kind(path) == Kind.DIRECTORY ? entry(path) : Optional.empty());
  }

  private Optional<Path> file(Path path) {
    return first(Stream.concat(Stream.of(""), EXTENSIONS.stream()), path, path.toString())
        .or(() -> source(path));
  }

  private Optional<Path> source(Path compiled) {
    String name = compiled.toString();
    int dot = Math.max(0, name.lastIndexOf('.'));
    List<String> extensions = WRITTEN_AS.getOrDefault(name.substring(dot), List.of());
    return first(extensions.stream(), compiled, name.substring(0, dot));
  }

  private Optional<Path> first(Stream<String> extensions, Path near, String stem) {
    return extensions
        .map(extension -> near.resolve(stem + extension))
        .filter(file -> seen.kind(file) == Kind.FILE)
        .findFirst();
  }

  private Optional<Path> entry(Path folder) {
    Map<String, @Nullable Object> manifest = manifest(folder);
    for (String field : List.of("module", "main")) {
      if (manifest.get(field) instanceof String main) {
        Optional<Path> found = in(folder, main).or(() -> in(folder, main + "/index"));
        if (found.isPresent()) {
          return found;
        }
      }
    }
    return in(folder, "index");
  }

  /** The file of {@code preact/hooks} or {@code #config}, for an importer in this folder. */
  Optional<Path> bare(String specifier, Path from) {
    Matcher parts = PACKAGE.matcher(specifier);
    if (!parts.matches()) {
      return Optional.empty();
    }
    for (Path folder = from; folder != null; folder = folder.getParent()) {
      if (specifier.startsWith("#")) {
        if (!manifest(folder).isEmpty()) {
          return imported(specifier, folder);
        }
        continue;
      }
      Path root = folder.resolve("node_modules").resolve(parts.group(1));
      if (seen.kind(root) == Kind.DIRECTORY) {
        String subpath = "." + parts.group(2);
        return manifest(root).get("exports") == null
            ? module(root.resolve(subpath).normalize())
            : mapped(root, "exports", subpath).flatMap(target -> in(root, target));
      }
    }
    return Optional.empty();
  }

  private Optional<Path> imported(String specifier, Path root) {
    return mapped(root, "imports", specifier)
        .filter(target -> !target.startsWith("#"))
        .flatMap(target -> target.startsWith("./") ? in(root, target) : bare(target, root));
  }

  private Optional<String> mapped(Path root, String field, String subpath) {
    return PackageMap.target(manifest(root).get(field), subpath, system.conditions());
  }

  private Optional<Path> in(Path folder, String name) {
    return file(folder.resolve(name).normalize());
  }

  private Map<String, @Nullable Object> manifest(Path folder) {
    Path file = folder.resolve("package.json");
    try {
      return seen.kind(file) == Kind.FILE
          ? Fields.parse(Text.decode(seen.read(file))).map()
          : Map.of();
    } catch (IOException | IllegalArgumentException e) {
      throw new IllegalStateException(file + ": " + e.getMessage(), e);
    }
  }
}
