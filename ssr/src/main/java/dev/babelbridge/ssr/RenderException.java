package dev.babelbridge.ssr;

import dev.babelbridge.ssr.internal.runtime.RenderFailure;
import org.jspecify.annotations.Nullable;

/**
 * A render that gave no page, or only a part of it. The renderer stays as good as before.
 *
 * <p>For an error that the app threw, the message is its stack, in the sources' own files and
 * lines. That is for the log, and not for a visitor.
 */
public final class RenderException extends RuntimeException {
  /** What went wrong. More kinds may be added. */
  public enum Kind {
    /** The app threw, or gave something that is no page. */
    FAILED,
    /** The render passed its deadline, or waits for something that can never happen. */
    TIMEOUT,
    /** The app recursed without end. */
    STACK_OVERFLOW,
    /** The page passed its size limit, or it or its props would have filled the heap. */
    TOO_LARGE,
    /**
     * The queue is full, or the render waited there for its whole timeout. A server answers this
     * with 503.
     */
    BUSY,
    /** The props have no faithful JSON form. */
    PROPS,
    /** The bundle is missing or of an unknown format, or its server entry does not load. */
    BUNDLE,
    /** The page or the renderer was closed, or the thread was interrupted. */
    CANCELLED
  }

  /** What went wrong. */
  private final Kind kind;

  RenderException(Kind kind, @Nullable String message, @Nullable Throwable cause) {
    super(message, cause);
    this.kind = kind;
  }

  RenderException(RenderFailure failure) {
    this(Kind.valueOf(failure.reason().name()), failure.getMessage(), failure.getCause());
  }

  /** What went wrong. */
  public Kind kind() {
    return kind;
  }

  /**
   * The HTTP status to answer with: 503 if the renderer is busy, which {@code Retry-After} should
   * go with, and 500 otherwise.
   */
  public int status() {
    return kind == Kind.BUSY ? 503 : 500;
  }
}
