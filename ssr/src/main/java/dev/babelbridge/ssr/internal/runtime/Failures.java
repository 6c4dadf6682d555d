package dev.babelbridge.ssr.internal.runtime;

import dev.babelbridge.ssr.internal.format.Bundle;
import dev.babelbridge.ssr.internal.runtime.Failure.Reason;
import java.math.BigDecimal;
import java.time.Duration;
import org.graalvm.polyglot.PolyglotException;
import org.graalvm.polyglot.SourceSection;

/** Puts what went wrong in a context into words, with stacks in the sources' files and lines. */
final class Failures {
  private static final int FRAMES_SHOWN = 10;

  private Failures() {}

  /** For an error that the app threw, given as its stack. */
  static Failure thrown(String stack, Bundle bundle) {
    boolean overflow = stack.startsWith("RangeError: Maximum call stack size exceeded");
    return new Failure(
        overflow ? Reason.STACK_OVERFLOW : Reason.FAILED, bundle.mapPositions(stack));
  }

  static Failure neverResolves() {
    return new Failure(
        Reason.TIMEOUT,
        "The render can never end: it awaits a promise or a stream, but has no timer or fetch left"
            + " that could settle it.");
  }

  static Failure timedOut(String what, Duration timeout) {
    String seconds = BigDecimal.valueOf(timeout.toMillis(), 3).stripTrailingZeros().toPlainString();
    return new Failure(Reason.TIMEOUT, what + " passed its deadline of " + seconds + " s.");
  }

  /** For an error that came out of a call into JavaScript. */
  static Failure explain(PolyglotException e, Bundle bundle) {
    if (e.isCancelled()) {
      return new Failure(Reason.CANCELLED, "The render was stopped" + stack(e, bundle));
    }
    String message = String.valueOf(e.getMessage());
    if (e.isResourceExhausted() && !message.contains("call stack")) {
      return new Failure(
          Reason.TOO_LARGE,
          "The render ran out of memory: give the JVM a larger heap (-Xmx), or use fewer contexts.",
          e);
    }
    return thrown(message + stack(e, bundle), bundle);
  }

  private static String stack(PolyglotException e, Bundle bundle) {
    StringBuilder stack = new StringBuilder();
    int shown = 0;
    for (PolyglotException.StackFrame frame : e.getPolyglotStackTrace()) {
      SourceSection place = frame.getSourceLocation();
      boolean ours = place != null && place.getSource().getName().startsWith("babel-bridge:");
      if (!frame.isGuestFrame() || ours || shown++ >= FRAMES_SHOWN) {
        continue;
      }
      stack.append("\n    at ").append(frame.getRootName());
      if (place != null) {
        String position =
            place.getSource().getName() + ":" + place.getStartLine() + ":" + place.getStartColumn();
        stack.append(" (").append(bundle.mapPositions(position)).append(')');
      }
    }
    return stack.toString();
  }
}
