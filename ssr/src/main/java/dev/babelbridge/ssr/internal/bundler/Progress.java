package dev.babelbridge.ssr.internal.bundler;

import java.nio.file.Path;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;

/** Counts one build's sources, and says what the build is doing. Thread-safe. */
public final class Progress {
  private final Consumer<String> listener;
  private final Set<Path> sources = ConcurrentHashMap.newKeySet();
  private final Set<Path> compiled = ConcurrentHashMap.newKeySet();
  private final Set<Path> cached = ConcurrentHashMap.newKeySet();

  Progress(Consumer<String> listener) {
    this.listener = listener;
  }

  /** Names work that may take seconds, such as "Running Tailwind". */
  public void begin(String work) {
    listener.accept(work);
  }

  void loaded(Path source) {
    if (sources.add(source)) {
      begin("Bundling source " + sources.size());
    }
  }

  /** Notes that Babel has answered for a source. */
  public void compiled(Path source, boolean fromCache) {
    (fromCache ? cached : compiled).add(source);
  }

  LinkedApp.Counts counts() {
    cached.removeAll(compiled);
    return new LinkedApp.Counts(sources.size(), compiled.size(), cached.size());
  }
}
