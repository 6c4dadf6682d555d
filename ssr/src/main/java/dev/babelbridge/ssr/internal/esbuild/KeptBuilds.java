package dev.babelbridge.ssr.internal.esbuild;

import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Keeps esbuild running, with the builds that were last used, so that the next run is quick. */
public final class KeptBuilds implements AutoCloseable {
  private final Path project;
  private final Duration timeout;
  private final Map<BuildOptions, BuildContext> open = new HashMap<>();
  private final Set<BuildOptions> used = new HashSet<>();
  private @Nullable Esbuild esbuild;
  private boolean closed;

  public KeptBuilds(Path project, Duration timeout) {
    this.timeout = timeout;
    this.project = project;
  }

  /** The running esbuild, started again if it has stopped. */
  public synchronized Esbuild esbuild() {
    if (closed) {
      throw new IllegalStateException("This Bundler is closed");
    }
    if (esbuild == null || !esbuild.running()) {
      open.clear();
      esbuild = Esbuild.start(project, timeout);
    }
    return esbuild;
  }

  public synchronized BuildContext get(BuildOptions options) {
    Esbuild running = esbuild();
    used.add(options);
    return open.computeIfAbsent(options, running::open);
  }

  /** Frees what was not asked for since the last call. */
  public synchronized void dropUnused() {
    for (BuildContext context : List.copyOf(open.values())) {
      if (!used.contains(context.options())) {
        open.remove(context.options());
        context.close();
      }
    }
    used.clear();
  }

  @Override
  public synchronized void close() {
    closed = true;
    if (esbuild != null) {
      esbuild.close();
    }
  }
}
