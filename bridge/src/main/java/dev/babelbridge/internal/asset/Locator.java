package dev.babelbridge.internal.asset;

import dev.babelbridge.internal.files.Kind;
import dev.babelbridge.internal.files.Reads;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;

/** Finds the file that a specifier names. */
final class Locator {
  private static final Pattern RELATIVE = Pattern.compile("\\.{0,2}[/\\\\]");

  /** As in {@code data.js?for=a.png}, which only ends like an image. */
  private static final Pattern QUERY = Pattern.compile("\\.[a-zA-Z]\\w*[?#]");

  private static final int TYPO_EDITS = 2;

  private final Reads reads;
  private final MediaOptions options;
  private final Path folder;

  /** Finds files for a module in {@code folder}. */
  Locator(Reads reads, MediaOptions options, Path folder) {
    this.reads = reads;
    this.options = options;
    this.folder = folder;
  }

  /**
   * The file, or nothing if the specifier turns out to name something other than media.
   *
   * @param condition {@code import} or {@code require}, for a package's {@code exports}
   */
  Optional<Path> find(String specifier, String condition) {
    Optional<Path> aliased = aliased(specifier);
    Path file = aliased.orElseGet(() -> folder.resolve(specifier)).normalize();
    if (kind(reads, file) == Kind.FILE) {
      return Optional.of(file);
    }
    if (QUERY.matcher(specifier).find()) {
      return Optional.empty();
    }
    boolean bare =
        aliased.isEmpty()
            && !RELATIVE.matcher(specifier).lookingAt()
            && !folder.getFileSystem().getPath(specifier).isAbsolute();
    Optional<Path> packaged =
        bare ? new Packages(reads, condition).find(specifier, folder) : Optional.empty();
    if (packaged.isEmpty()) {
      throw missing(file, bare ? ", and no package in node_modules has it" : "");
    }
    Path found = packaged.get();
    Kind kind = kind(reads, found);
    if (kind == Kind.NONE) {
      throw missing(found, "");
    }
    String name = String.valueOf(found.getFileName()).toLowerCase(Locale.ROOT);
    return packaged.filter(p -> kind == Kind.FILE && !name.matches(".*\\.([cm]?[jt]sx?|json)"));
  }

  /** What stands at a path that source code named. */
  static Kind kind(Reads reads, Path path) {
    try {
      reads.confine(path);
    } catch (IOException e) {
      throw Refusal.unreadable(path, e);
    }
    return reads.kind(path);
  }

  private Optional<Path> aliased(String specifier) {
    return options.alias().entrySet().stream()
        .filter(alias -> (specifier + "/").startsWith(alias.getKey() + "/"))
        .max(Comparator.comparingInt(alias -> alias.getKey().length()))
        .map(alias -> alias.getValue().resolve("." + specifier.substring(alias.getKey().length())));
  }

  private Refusal missing(Path file, String elsewhere) {
    if (reads.kind(file) == Kind.DIRECTORY) {
      return new Refusal(file + " is a folder, not a file");
    }
    String advice =
        lookalike(file)
            .map(name -> "Did you mean \"" + name + "\"? Letter case and the form of accents count")
            .orElse("Add the file, or correct the path");
    return new Refusal("no such file: " + file + elsewhere + ". " + advice);
  }

  private Optional<String> lookalike(Path file) {
    Path parent = file.getParent();
    if (parent == null) {
      return Optional.empty();
    }
    String name = String.valueOf(file.getFileName());
    try {
      reads.confine(parent);
      return Spelling.nearest(name, reads.list(parent))
          .filter(other -> !other.equals(name) && Spelling.edits(name, other) <= TYPO_EDITS);
    } catch (IOException e) {
      return Optional.empty();
    }
  }
}
