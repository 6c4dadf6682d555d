package dev.babelbridge.ssr.internal.runtime;

import org.jspecify.annotations.Nullable;

/** The state of what a context is doing: loading its bundle, or one render. */
final class Turn {
  final EventLoop loop = new EventLoop();

  /** Null while the bundle loads. */
  final @Nullable RenderJob job;

  boolean done;

  /** What the app threw, with its stack. */
  @Nullable String error;

  Turn(@Nullable RenderJob job) {
    this.job = job;
  }

  boolean over() {
    return done || error != null || abandoned();
  }

  /** Whether the page was closed or grew too large, so that the rest is not wanted. */
  boolean abandoned() {
    return job != null && job.output().ended();
  }
}
