package dev.babelbridge.ssr;

import dev.babelbridge.ssr.internal.project.BuildFailure;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Why an app could not be bundled. The message lists the problems, and is ready to print. */
public final class BundleException extends RuntimeException {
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
      return inside().describe(folder);
    }

    private dev.babelbridge.ssr.internal.project.Problem inside() {
      return new dev.babelbridge.ssr.internal.project.Problem(file, line, column, reason, frame);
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
    super(BuildFailure.message(project, problems.stream().map(Problem::inside).toList()));
    this.problems = List.copyOf(problems);
    this.dependencies = Set.copyOf(dependencies);
  }

  static BundleException of(BuildFailure failure) {
    List<Problem> problems =
        failure.problems().stream()
            .map(
                one -> new Problem(one.file(), one.line(), one.column(), one.reason(), one.frame()))
            .toList();
    return new BundleException(failure.project(), problems, failure.dependencies());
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
