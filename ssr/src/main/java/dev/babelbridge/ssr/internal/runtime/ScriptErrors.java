package dev.babelbridge.ssr.internal.runtime;

import dev.babelbridge.ssr.internal.format.Bundle;
import dev.babelbridge.ssr.internal.runtime.RenderFailure.Reason;
import java.math.BigDecimal;
import java.time.Duration;
import org.graalvm.polyglot.PolyglotException;
import org.graalvm.polyglot.SourceSection;
import org.jspecify.annotations.Nullable;

/** Puts what went wrong in a context into words, with stacks in the sources' files and lines. */
final class ScriptErrors {
  private static final int FRAMES_SHOWN = 10;

  private ScriptErrors() {}

  /**
   * For an error that the app threw, given as its stack.
   *
   * @param hostError becomes the cause if the stack tells of it
   */
  static RenderFailure thrown(String stack, Bundle bundle, @Nullable Throwable hostError) {
    boolean overflow = stack.startsWith("RangeError: Maximum call stack size exceeded");
    return new RenderFailure(
        overflow ? Reason.STACK_OVERFLOW : Reason.FAILED,
        bundle.mapPositions(stack),
        hostError != null && stack.contains(hostError.toString()) ? hostError : null);
  }

  /** For what is no error of JavaScript. */
  static RenderFailure crashed(Throwable crash) {
    if (crash instanceof OutOfMemoryError) {
      return outOfMemory(crash);
    }
    boolean explained = crash instanceof IllegalStateException && crash.getMessage() != null;
    return new RenderFailure(
        Reason.FAILED,
        explained ? String.valueOf(crash.getMessage()) : "The JavaScript engine failed: " + crash,
        crash);
  }

  private static RenderFailure outOfMemory(Throwable cause) {
    return new RenderFailure(
        Reason.TOO_LARGE,
        "The render ran out of memory: give the JVM a larger heap (-Xmx), or use fewer contexts.",
        cause);
  }

  static RenderFailure neverResolves() {
    return new RenderFailure(
        Reason.TIMEOUT,
        "The render can never end: it awaits a promise or a stream, but has no timer or fetch left"
            + " that could settle it.");
  }

  static RenderFailure timedOut(String what, Duration timeout) {
    return new RenderFailure(Reason.TIMEOUT, what + " passed its deadline of " + seconds(timeout));
  }

  static RenderFailure waitedTooLong(Duration timeout) {
    return new RenderFailure(
        Reason.BUSY, "The renderer is busy: no context was free within " + seconds(timeout));
  }

  private static String seconds(Duration time) {
    return BigDecimal.valueOf(time.toMillis(), 3).stripTrailingZeros().toPlainString() + " s.";
  }

  /** For an error that came out of a call into JavaScript. */
  static RenderFailure explain(PolyglotException e, Bundle bundle) {
    if (e.isCancelled()) {
      return new RenderFailure(Reason.CANCELLED, "The render was stopped" + stack(e, bundle));
    }
    String message = String.valueOf(e.getMessage());
    if (e.isResourceExhausted() && !message.contains("call stack")) {
      // As a cause, it would keep the context's memory reachable.
      return outOfMemory(new OutOfMemoryError(message));
    }
    return thrown(message + stack(e, bundle), bundle, null);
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
