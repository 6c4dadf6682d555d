package dev.babelbridge.ssr.internal.styles.scan;

import dev.babelbridge.internal.files.Disk;
import dev.babelbridge.internal.files.Kind;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Consumer;

/** Lists the files of one {@link SourceRule}, by Tailwind's rules for what is left out. */
final class SourceWalk {
  private static final Set<String> TOOL_FOLDERS =
      words(
          "node_modules .git .hg .jj .svn .yarn .pnpm-store .gradle .next .svelte-kit .turbo"
              + " .vercel .parcel-cache venv .venv __pycache__");

  private static final Set<String> TOOL_FILES =
      words("package-lock.json pnpm-lock.yaml .gitignore .env");

  private static final Set<String> WITHOUT_CLASSES = words("scss sass less styl lock log");

  /** Saves opening the usual ones. Any other binary file is known by its content. */
  private static final Set<String> BINARY =
      words(
          "png jpg jpeg gif webp avif ico bmp tif tiff psd mp4 webm mov mp3 ogg wav woff woff2 ttf"
              + " otf eot pdf zip gz jar war class wasm db sqlite geojson snap");

  private final SourceRule source;
  private final PathsBelow pattern;
  private final List<PathsBelow> excluded;
  private final Set<Path> outputs;
  private final Consumer<Path> seen;
  private final Set<Path> entered = new HashSet<>();

  /** A folder that is named although it would be left out is wanted with all that it holds. */
  private final boolean whole;

  /**
   * @param outputs folders that builds write to
   * @param seen is told of each folder that is listed, and each ignore file
   */
  SourceWalk(SourceRule source, List<PathsBelow> excluded, Set<Path> outputs, Consumer<Path> seen) {
    this.source = source;
    this.pattern = source.pattern();
    this.excluded = excluded;
    this.outputs = outputs;
    this.seen = seen;
    this.whole = source.glob().isEmpty() && isLeftOut(source.folder());
  }

  private boolean isLeftOut(Path folder) {
    Path parent = folder.getParent();
    return parent != null
        && !Files.exists(folder.resolve(".git"))
        && (folder.endsWith("node_modules")
            || GitIgnore.above(folder, seen).ignores(folder, true)
            || isLeftOut(parent));
  }

  void addTo(Set<Path> files) {
    walk(source.folder(), GitIgnore.above(source.folder(), seen), 1, files);
  }

  private void walk(Path folder, GitIgnore outer, int depth, Set<Path> files) {
    seen.accept(folder);
    List<String> names;
    try {
      // A link may lead back to a folder above it.
      names = entered.add(folder.toRealPath()) ? Disk.list(folder) : List.of();
    } catch (IOException asTailwindDoes) {
      return;
    }
    GitIgnore rules = outer.in(folder);
    for (String name : names) {
      Path path = folder.resolve(name);
      if (excluded.stream().anyMatch(negated -> negated.matches(path))) {
        continue;
      }
      Kind kind = Disk.kind(path);
      if (kind == Kind.FILE && wantsFile(path, name, rules)) {
        files.add(path);
      } else if (kind == Kind.DIRECTORY && wantsFolder(path, name, depth, rules)) {
        walk(path, rules, depth + 1, files);
      }
    }
  }

  private boolean wantsFile(Path file, String name, GitIgnore rules) {
    String extension = extension(name);
    if (!source.glob().isEmpty()) {
      return pattern.matches(file);
    }
    if (BINARY.contains(extension)) {
      return false;
    }
    return whole
        || !(WITHOUT_CLASSES.contains(extension)
            || TOOL_FILES.contains(name)
            || name.startsWith(".env.")
            || rules.ignores(file, false));
  }

  private boolean wantsFolder(Path folder, String name, int depth, GitIgnore rules) {
    String glob = source.glob();
    if (isOutput(folder, name)) {
      return false;
    }
    if (!glob.isEmpty() && !glob.contains("**")) {
      return depth < glob.split("/", -1).length;
    }
    return !TOOL_FOLDERS.contains(name) && (whole || !rules.ignores(folder, true));
  }

  /** What Maven, Gradle or an earlier build wrote would keep classes alive after their last use. */
  private boolean isOutput(Path folder, String name) {
    return outputs.contains(folder)
        || (name.equals("target") && Files.exists(folder.resolveSibling("pom.xml")))
        || (name.equals("build")
            && (Files.exists(folder.resolveSibling("build.gradle"))
                || Files.exists(folder.resolveSibling("build.gradle.kts"))))
        || (Files.exists(folder.resolve("manifest.json"))
            && Files.exists(folder.resolve("server/index.mjs")));
  }

  static String extension(String name) {
    return name.substring(name.lastIndexOf('.') + 1).toLowerCase(Locale.ROOT);
  }

  private static Set<String> words(String text) {
    return Set.of(text.split(" ", -1));
  }
}
