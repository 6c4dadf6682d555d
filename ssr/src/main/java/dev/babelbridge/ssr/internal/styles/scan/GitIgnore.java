package dev.babelbridge.ssr.internal.styles.scan;

import dev.babelbridge.internal.files.Disk;
import dev.babelbridge.internal.files.Text;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** The rules of the ignore files that apply in one folder. The last one that matches decides. */
final class GitIgnore {
  private static final List<String> FILES = List.of(".git/info/exclude", ".gitignore", ".ignore");

  private record Rule(PathsBelow pattern, boolean ignores, boolean foldersOnly) {}

  private final List<Rule> rules;
  private final Consumer<Path> read;

  private GitIgnore(List<Rule> rules, Consumer<Path> read) {
    this.rules = rules;
    this.read = read;
  }

  /**
   * The rules from the folders above this one, as far up as its repository goes.
   *
   * @param read is told of each file that is read
   */
  static GitIgnore above(Path folder, Consumer<Path> read) {
    Path parent = folder.getParent();
    return parent == null || Files.exists(folder.resolve(".git"))
        ? new GitIgnore(List.of(), read)
        : above(parent, read).in(parent);
  }

  /** These rules, and then a folder's own. */
  GitIgnore in(Path folder) {
    List<Rule> all = new ArrayList<>(rules);
    for (String name : FILES) {
      Path file = folder.resolve(name);
      if (Files.exists(file)) {
        read.accept(file);
        lines(file).forEach(line -> add(line, folder, all));
      }
    }
    return new GitIgnore(all, read);
  }

  private static List<String> lines(Path file) {
    try {
      return Text.decode(Disk.read(file), StandardCharsets.ISO_8859_1).lines().toList();
    } catch (IOException asGitDoes) {
      return List.of();
    }
  }

  private static void add(String line, Path folder, List<Rule> rules) {
    String glob = line.endsWith("\\ ") ? line : line.stripTrailing();
    if (glob.isEmpty() || glob.startsWith("#")) {
      return;
    }
    boolean ignores = !glob.startsWith("!");
    boolean foldersOnly = glob.endsWith("/");
    glob = glob.substring(ignores ? 0 : 1, glob.length() - (foldersOnly ? 1 : 0));
    glob = glob.startsWith("/") ? glob.substring(1) : glob.contains("/") ? glob : "**/" + glob;
    rules.add(new Rule(PathsBelow.of(folder, glob), ignores, foldersOnly));
  }

  boolean ignores(Path path, boolean isFolder) {
    for (int index = rules.size() - 1; index >= 0; index--) {
      Rule rule = rules.get(index);
      if ((isFolder || !rule.foldersOnly()) && rule.pattern().matches(path)) {
        return rule.ignores();
      }
    }
    return false;
  }
}
