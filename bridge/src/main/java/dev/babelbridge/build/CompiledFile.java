package dev.babelbridge.build;

import dev.babelbridge.TransformResult;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A source that Babel has compiled, or that its configs ignore. Immutable. */
public final class CompiledFile {
  private final Path source;
  private final TransformResult result;
  private final @Nullable Path output;
  private final boolean changed;

  CompiledFile(Path source, TransformResult result, @Nullable Path output, boolean changed) {
    this.source = source;
    this.result = result;
    this.output = output;
    this.changed = changed;
  }

  /** The absolute path; {@code stdin} for {@link Build.Builder#inputText}. */
  public Path source() {
    return source;
  }

  /** The code, with its media and warnings. */
  public TransformResult result() {
    return result;
  }

  /** The file that holds the code; empty for an ignored source, or where all are joined. */
  public Optional<Path> output() {
    return Optional.ofNullable(output);
  }

  /** Whether what was written differs from what was there. */
  public boolean changed() {
    return changed;
  }
}
