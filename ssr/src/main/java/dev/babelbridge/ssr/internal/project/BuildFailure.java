package dev.babelbridge.ssr.internal.project;

import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** Why an app could not be built. Users see it as a {@code BundleException}. */
public final class BuildFailure extends RuntimeException {
  private static final int MOST_IN_MESSAGE = 20;

  private final transient Path project;
  private final transient List<Problem> problems;
  private final transient Set<Path> dependencies;

  /**
   * @param dependencies the paths whose change may cure it
   */
  public BuildFailure(Path project, List<Problem> problems, Set<Path> dependencies) {
    super(message(project, problems));
    this.project = project;
    this.problems = List.copyOf(problems);
    this.dependencies = Set.copyOf(dependencies);
  }

  /** Lists problems, with the names of files from the project's folder. */
  public static String message(Path project, List<Problem> problems) {
    int more = problems.size() - MOST_IN_MESSAGE;
    return problems.stream()
        .limit(MOST_IN_MESSAGE)
        .map(problem -> problem.describe(project))
        .collect(Collectors.joining("\n\n", "", more > 0 ? "\n\nand " + more + " more" : ""));
  }

  public Path project() {
    return project;
  }

  public List<Problem> problems() {
    return problems;
  }

  public Set<Path> dependencies() {
    return dependencies;
  }
}
