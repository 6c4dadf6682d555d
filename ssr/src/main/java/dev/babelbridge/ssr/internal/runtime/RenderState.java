package dev.babelbridge.ssr.internal.runtime;

import org.jspecify.annotations.Nullable;

/** How far a context has come with one render, or with loading its bundle. */
final class RenderState {
  /** Null while no page is rendered. */
  final @Nullable RenderJob job;

  boolean done;

  /** What the app threw, with its stack. */
  @Nullable String error;

  /** The latest that the host threw when the app called it. */
  @Nullable Throwable hostError;

  RenderState(@Nullable RenderJob job) {
    this.job = job;
  }

  /** Also if the page was closed or grew too large, so that the rest is not wanted. */
  boolean over() {
    return done || error != null || (job != null && job.output().ended());
  }
}
