package dev.babelbridge.spring;

import dev.babelbridge.ssr.RenderException;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.diagnostics.AbstractFailureAnalyzer;
import org.springframework.boot.diagnostics.FailureAnalysis;

/**
 * Says in a few lines, without Spring's stack, why the bundle kept the application from starting.
 */
final class BundleFailureAnalyzer extends AbstractFailureAnalyzer<RenderException> {
  @Override
  protected @Nullable FailureAnalysis analyze(Throwable root, RenderException cause) {
    if (cause.kind() != RenderException.Kind.BUNDLE) {
      return null;
    }
    return new FailureAnalysis(
        cause.getMessage(),
        "The goal `bundle` of babel-bridge-maven-plugin makes the bundle. Check that the pom has it,"
            + " and run `mvn compile`. To start without pages, set babel-bridge.enabled=false.",
        cause);
  }
}
