package dev.babelbridge.build;

import java.nio.file.Path;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Set;

/** What one run or update of a {@link Build} did. Immutable. */
public final class BuildResult {
  private final int compiled;
  private final int cached;
  private final List<RuntimeException> errors;
  private final Set<Path> outputs;
  private final Set<Path> removed;
  private final Duration duration;

  BuildResult(
      int compiled,
      int cached,
      List<RuntimeException> errors,
      Set<Path> outputs,
      Set<Path> removed,
      Duration duration) {
    this.compiled = compiled;
    this.cached = cached;
    this.errors = List.copyOf(errors);
    this.outputs = Collections.unmodifiableSet(outputs);
    this.removed = Collections.unmodifiableSet(removed);
    this.duration = duration;
  }

  /** Whether there were no {@link #errors}. */
  public boolean succeeded() {
    return errors.isEmpty();
  }

  /** How many sources were compiled. Ignored and copied files do not count. */
  public int compiled() {
    return compiled;
  }

  /** How many of those came from the cache. */
  public int cached() {
    return cached;
  }

  /**
   * Each is a {@link dev.babelbridge.BabelException} or a {@link BuildException}. A broken config
   * is listed once, however many sources it applies to.
   */
  public List<RuntimeException> errors() {
    return errors;
  }

  /**
   * The files that were written or found to be right: code, maps, copies, the manifest and a web
   * root's media. The copies that the media plugin makes below its {@code outputRoot} are its own.
   */
  public Set<Path> outputs() {
    return outputs;
  }

  /** The stale outputs that {@link Build.Builder#prune} removed. */
  public Set<Path> removed() {
    return removed;
  }

  /** How long it took. */
  public Duration duration() {
    return duration;
  }

  @Override
  public String toString() {
    return compiled + " compiled, " + cached + " cached, " + errors.size() + " failed";
  }
}
