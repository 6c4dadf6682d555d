package dev.babelbridge.maven;

import dev.babelbridge.Babel;
import dev.babelbridge.BabelException;
import dev.babelbridge.Options;
import dev.babelbridge.TransformResult;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;

/** Compiles one module's files side by side, and writes and reports them in order. */
record Compilation(Babel babel, Options options, Destination destination) {
  void run(Map<Path, Path> targets, Report report) throws InterruptedException {
    ExecutorService threads = Executors.newFixedThreadPool(babel.threads());
    try {
      Map<Path, Future<TransformResult>> results = new LinkedHashMap<>();
      for (Path source : targets.keySet()) {
        results.put(source, threads.submit(() -> compile(source)));
      }
      for (Map.Entry<Path, Path> file : targets.entrySet()) {
        Future<TransformResult> result = Objects.requireNonNull(results.remove(file.getKey()));
        deliver(file.getKey(), file.getValue(), result, report);
      }
    } finally {
      threads.shutdownNow();
    }
    if (unconfigured(targets.keySet())) {
      report.noConfig(babel.cwd());
    }
  }

  /** A browser's debugger shows the source under its path in the module. */
  private TransformResult compile(Path source) {
    boolean sameDrive = Objects.equals(babel.cwd().getRoot(), source.getRoot());
    Path shown = sameDrive ? babel.cwd().relativize(source) : source;
    String name = "/" + shown.toString().replace(File.separatorChar, '/');
    return babel.transformFile(source, options.toBuilder().set("sourceFileName", name).build());
  }

  private void deliver(Path source, Path target, Future<TransformResult> pending, Report report)
      throws InterruptedException {
    try {
      TransformResult result = pending.get();
      report.compiled(source, result);
      if (!result.ignored()) {
        destination.write(target, result);
      }
    } catch (ExecutionException e) {
      if (!(e.getCause() instanceof BabelException failure)) {
        throw new IllegalStateException("Cannot compile " + source, e.getCause());
      }
      report.error(source, failure);
    } catch (IOException e) {
      report.error(source + ": " + e.getMessage());
    }
  }

  private boolean unconfigured(Collection<Path> sources) {
    try {
      return sources.stream()
          .map(source -> options.toBuilder().filename(source.toString()).build())
          .map(babel::loadPartialConfig)
          .noneMatch(config -> config.ignored() || config.hasFilesystemConfig());
    } catch (BabelException alreadyReported) {
      return false;
    }
  }
}
