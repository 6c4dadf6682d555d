package dev.babelbridge.internal.asset;

import dev.babelbridge.internal.files.Kind;
import dev.babelbridge.internal.files.Reads;
import dev.babelbridge.internal.files.Workspace;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Finds the values of a specifier such as {@code `./flags/${name}.svg`} that name a file. */
final class ComputedSpecifier {
  private static final int MAX_NAMES = 20_000;

  private final Reads reads;
  private final List<String> parts;
  private final @Nullable Path outputRoot;
  private final SortedSet<String> found = new TreeSet<>();
  private final Set<Path> entered = new HashSet<>();
  private int namesSeen;

  private ComputedSpecifier(Reads reads, List<String> parts, @Nullable Path outputRoot) {
    this.reads = reads;
    this.parts = parts;
    this.outputRoot = outputRoot == null ? null : reads.realPath(outputRoot);
  }

  /**
   * The specifiers, sorted. Hidden names, node_modules and {@code outputRoot} are passed over.
   *
   * @param parts the fixed texts, with anything between them. The first holds a slash, and the last
   *     an extension.
   */
  static List<String> expand(
      Reads reads,
      MediaLocator locator,
      List<String> parts,
      ImportRequest.Syntax syntax,
      @Nullable Path outputRoot) {
    String start = parts.get(0).substring(0, parts.get(0).lastIndexOf('/') + 1);
    String end = parts.get(parts.size() - 1);
    ComputedSpecifier search = new ComputedSpecifier(reads, parts, outputRoot);
    for (Path folder :
        locator.foldersOf(start, "any" + end.substring(end.lastIndexOf('.')), syntax)) {
      search.enter(folder, reads.realPath(folder), start);
    }
    return List.copyOf(search.found);
  }

  private void enter(Path folder, Path real, String start) {
    if (!entered.add(real)) {
      return; // A link leads back up.
    }
    for (String name : list(folder)) {
      String specifier = start + name;
      boolean wanted = specifier.startsWith(parts.get(0));
      if (!wanted || name.startsWith(".") || name.equals("node_modules")) {
        continue;
      }
      Path entry = folder.resolve(name);
      if (isFolder(entry)) {
        Path realEntry = reads.realPath(entry);
        if (!realEntry.equals(outputRoot)) {
          enter(entry, realEntry, specifier + "/");
        }
      } else if (fits(specifier)) {
        found.add(specifier);
      }
    }
    entered.remove(real);
  }

  private List<String> list(Path folder) {
    try {
      List<String> names = reads.list(folder);
      namesSeen += names.size();
      if (namesSeen > MAX_NAMES) {
        throw new ImportException(
            "its folder holds more than the limit of %d files. Name a folder further down"
                .formatted(MAX_NAMES));
      }
      return names;
    } catch (IOException e) {
      if (entered.size() > 1 && !reads.workspace().roots().isEmpty()) {
        return List.of(); // A confined caller did not name this folder, and is not told of it.
      }
      throw ImportException.unreadable(folder, e);
    }
  }

  private boolean isFolder(Path entry) {
    try {
      reads.confine(entry);
      return reads.kind(entry) == Kind.DIRECTORY;
    } catch (Workspace.Forbidden e) {
      return false;
    }
  }

  private boolean fits(String specifier) {
    int from = parts.get(0).length();
    for (String part : parts.subList(1, parts.size() - 1)) {
      int at = specifier.indexOf(part, from);
      if (at < 0) {
        return false;
      }
      from = at + part.length();
    }
    return specifier.substring(from).endsWith(parts.get(parts.size() - 1));
  }
}
