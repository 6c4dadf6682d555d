package dev.babelbridge.ssr.internal.styles;

import dev.babelbridge.ssr.internal.project.Problem;

/** Ends the work on one stylesheet. */
final class StyleFailure extends RuntimeException {
  private final transient Problem problem;

  StyleFailure(Problem problem) {
    super(problem.reason(), null, false, false);
    this.problem = problem;
  }

  Problem problem() {
    return problem;
  }
}
