package dev.babelbridge.ssr.internal.project;

import java.nio.file.Path;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentSkipListSet;

/** The errors and warnings of one build, each once and in a stable order. Thread-safe. */
public final class Findings {
  private final Path project;
  private final Set<Problem> errors = new ConcurrentSkipListSet<>(Problem.ORDER);
  private final Map<String, Problem> byCause = new HashMap<>();
  private final Set<String> warnings = new ConcurrentSkipListSet<>();

  public Findings(Path project) {
    this.project = project;
  }

  public void warn(String warning) {
    warnings.add(warning);
  }

  public void warn(Problem problem) {
    warn(problem.describe(project));
  }

  public void fail(Problem problem) {
    errors.add(problem);
  }

  /** Keeps one error for a cause that many files share, such as a broken config. */
  public synchronized void failOnce(String cause, Problem problem) {
    Problem earlier = byCause.get(cause);
    if (earlier == null || Problem.ORDER.compare(problem, earlier) < 0) {
      if (earlier != null) {
        errors.remove(earlier);
      }
      byCause.put(cause, problem);
      errors.add(problem);
    }
  }

  public List<String> warnings() {
    return List.copyOf(warnings);
  }

  public boolean failed() {
    return !errors.isEmpty();
  }

  /** Ends the build if there is an error. */
  public void throwIfFailed(Collection<Path> dependencies) {
    if (failed()) {
      throw new BuildFailure(project, List.copyOf(errors), Set.copyOf(dependencies));
    }
  }
}
