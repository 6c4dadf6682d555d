package dev.babelbridge.cli.glob;

import dev.babelbridge.cli.console.Shell;
import dev.babelbridge.cli.console.UsageException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import java.util.stream.Stream;

/** Expands the patterns that no shell has, as in quotes or on Windows. */
public final class Globs {
  private static final Pattern MAGIC = Pattern.compile("[*?\\[{]|[@+!]\\(");
  private static final Pattern CHOICE = Pattern.compile("\\{([^{}]*,[^{}]*)}");

  private Globs() {}

  /** Absolute paths, each once. A pattern that matches nothing stands for itself. */
  public static List<Path> expand(Shell shell, List<String> inputs) {
    Set<Path> paths = new LinkedHashSet<>();
    for (String input : inputs) {
      List<Path> found = new ArrayList<>();
      if (MAGIC.matcher(input).find() && !exists(shell, input)) {
        expandChoices(shell, input.replace(shell.cwd().getFileSystem().getSeparator(), "/"), found);
        found.sort(Comparator.comparing(Path::toString, GlobNames::compare));
      }
      paths.addAll(found.isEmpty() ? List.of(shell.path(input)) : found);
    }
    return List.copyOf(paths);
  }

  private static boolean exists(Shell shell, String input) {
    try {
      return Files.exists(shell.path(input));
    } catch (InvalidPathException e) {
      return false;
    }
  }

  private static void expandChoices(Shell shell, String pattern, List<Path> found) {
    Matcher choice = CHOICE.matcher(pattern);
    if (choice.find()) {
      for (String one : choice.group(1).split(",", -1)) {
        String chosen =
            pattern.substring(0, choice.start()) + one + pattern.substring(choice.end());
        expandChoices(shell, chosen, found);
      }
      return;
    }
    Matcher magic = MAGIC.matcher(pattern);
    int start = pattern.lastIndexOf('/', magic.find() ? magic.start() : pattern.length()) + 1;
    List<String> names = List.of(pattern.substring(start).split("/+", 0));
    try {
      match(shell.path(pattern.substring(0, start)), names, found);
    } catch (PatternSyntaxException e) {
      throw new UsageException(
          pattern + " does not exist, and is no pattern: " + e.getDescription());
    }
  }

  private static void match(Path path, List<String> names, List<Path> found) {
    if (names.isEmpty()) {
      found.add(path);
      return;
    }
    String first = names.get(0);
    List<String> rest = names.subList(1, names.size());
    if (first.equals("**")) {
      match(path, rest, found);
    }
    Pattern pattern = GlobNames.pattern(first);
    for (String name : namesIn(path)) {
      Path entry = path.resolve(name);
      if ((name.startsWith(".") && !first.startsWith("."))
          || !(name.equals(first) || pattern.matcher(name).matches())) {
        continue;
      }
      boolean deeper = first.equals("**") && !Files.isSymbolicLink(entry);
      match(entry, deeper ? names : rest, found);
    }
  }

  private static List<String> namesIn(Path folder) {
    if (!Files.isDirectory(folder)) {
      return List.of();
    }
    try (Stream<Path> entries = Files.list(folder)) {
      return entries.map(entry -> String.valueOf(entry.getFileName())).sorted().toList();
    } catch (IOException | UncheckedIOException e) {
      return List.of();
    }
  }
}
