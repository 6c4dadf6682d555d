package dev.babelbridge.ssr;

import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Why an app could not be bundled. The message lists the problems, and is ready to print. */
public final class BundleException extends RuntimeException {
  private static final int MOST_IN_MESSAGE = 20;

  /**
   * One thing that is wrong.
   *
   * @param file absolute, or null if no file is at fault
   * @param line in the source, counted from 1, or 0 if there is none
   * @param column in UTF-16 units, counted from 0
   * @param frame the lines around the place with a marker, or an empty text
   */
  public record Problem(@Nullable Path file, int line, int column, String reason, String frame) {
    /** The place, the reason and the frame. A file in this folder is named from there. */
    public String describe(Path folder) {
      String text = frame.isEmpty() ? reason : reason + "\n" + frame;
      if (file == null) {
        return text;
      }
      Path name = file.startsWith(folder) && !file.equals(folder) ? folder.relativize(file) : file;
      return name + (line == 0 ? "" : ":" + line + ":" + column) + ": " + text;
    }
  }

  private final transient List<Problem> problems;
  private final transient Set<Path> dependencies;

  /**
   * An exception for some problems.
   *
   * @param project the folder from which the message names files
   */
  public BundleException(Path project, List<Problem> problems, Set<Path> dependencies) {
    super(message(project, problems));
    this.problems = List.copyOf(problems);
    this.dependencies = Set.copyOf(dependencies);
  }

  private static String message(Path project, List<Problem> problems) {
    int more = problems.size() - MOST_IN_MESSAGE;
    return problems.stream()
        .limit(MOST_IN_MESSAGE)
        .map(problem -> problem.describe(project))
        .collect(Collectors.joining("\n\n", "", more > 0 ? "\n\nand " + more + " more" : ""));
  }

  /** All that is wrong, by file and line. */
  public List<Problem> problems() {
    return problems == null ? List.of() : problems;
  }

  /** The paths that were read or looked for. A change to one may cure the failure. */
  public Set<Path> dependencies() {
    return dependencies == null ? Set.of() : dependencies;
  }
}
