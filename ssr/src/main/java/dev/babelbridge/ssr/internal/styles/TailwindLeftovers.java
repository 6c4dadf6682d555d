package dev.babelbridge.ssr.internal.styles;

import dev.babelbridge.ssr.internal.project.Problem;
import java.util.Objects;
import java.util.regex.Matcher;

/**
 * Reports a directive of Tailwind's that is left after all tools, and which a browser would skip.
 */
record TailwindLeftovers(StyleBuild build) implements Step {
  @Override
  public Sheet apply(Sheet sheet) {
    Matcher directive = Tailwind.DIRECTIVE.matcher(CssText.mask(sheet.text()));
    if (!directive.find()) {
      return sheet;
    }
    String reason = TailwindVersion.installed(sheet, build).whyNot(directive.group());
    Problem problem = sheet.problem(directive.start(), reason);
    if (build.project().owns(Objects.requireNonNull(problem.file()))) {
      throw new StyleFailure(problem);
    }
    build.findings().warn(problem);
    return sheet;
  }
}
