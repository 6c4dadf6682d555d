package dev.babelbridge.build;

import dev.babelbridge.BabelException;
import dev.babelbridge.MediaAsset;
import dev.babelbridge.TransformResult;
import dev.babelbridge.build.ParallelCompiler.Compiled;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Takes sources through one build: compiles, writes, prunes, and tells the listener. */
final class BuildRunner {
  private final BuildSettings settings;
  private final BuildListener listener;
  private final Target target;
  private final @Nullable MediaManifest manifest;
  private final @Nullable OutputList outputList;

  /** These two outlast a build, since an update takes up only some sources. */
  private final Map<InputFile, List<Path>> outputsBySource = new HashMap<>();

  private final Set<InputFile> failing = new HashSet<>();

  /** What one build has come to so far. */
  private static final class Totals {
    final long startNanos = System.nanoTime();
    final List<RuntimeException> errors = new ArrayList<>();
    final Set<String> configFaults = new HashSet<>();
    final Set<Path> outputs = new LinkedHashSet<>();
    final Set<Path> mediaCopies = new HashSet<>();
    final Set<Path> mediaRoots = new HashSet<>();
    Set<Path> removed = Set.of();
    int compiled;
    int cached;

    BuildResult result() {
      Duration duration = Duration.ofNanos(System.nanoTime() - startNanos);
      return new BuildResult(compiled, cached, errors, outputs, removed, duration);
    }
  }

  BuildRunner(
      BuildSettings settings,
      Target target,
      @Nullable MediaManifest manifest,
      @Nullable OutputList outputList) {
    this.settings = settings;
    this.listener = settings.listener();
    this.target = target;
    this.manifest = manifest;
    this.outputList = outputList;
  }

  /** Whether something covers all sources, so that a first build needs them all. */
  boolean needsAll() {
    return target.joins() || manifest != null || outputList != null;
  }

  /** Builds some of all sources. The dependencies, if given, learn what each has read. */
  BuildResult run(
      List<InputFile> all,
      List<InputFile> some,
      boolean update,
      @Nullable SourceDependencies dependencies)
      throws InterruptedException {
    Instant start = Instant.now();
    Totals totals = new Totals();
    target.begin(all);
    listener.started(some.size(), update);
    new ParallelCompiler(settings, target)
        .compile(
            some,
            compiled -> {
              boolean built = deliver(compiled, totals);
              if (dependencies != null) {
                boolean refused = !built && compiled.failure() == null;
                dependencies.put(compiled.source(), compiled.dependencies(), start, refused);
              }
            });
    finish(all, totals, update);
    BuildResult result = totals.result();
    listener.finished(result);
    return result;
  }

  /** Says whether the source's outputs are in place. */
  private boolean deliver(Compiled compiled, Totals totals) {
    InputFile source = compiled.source();
    TransformResult result = compiled.result();
    failing.add(source);
    if (compiled.failure() != null) {
      target.drop(source);
      fail(source, compiled.failure(), totals);
      return false;
    }
    WrittenFiles written = new WrittenFiles();
    try {
      target.put(source, result, written);
    } catch (BuildException e) {
      fail(source, e, totals);
      return false;
    } finally {
      outputsBySource.put(source, written.files());
      totals.outputs.addAll(written.files());
    }
    failing.remove(source);
    if (result != null) {
      count(source, result, totals);
      listener.compiled(new CompiledFile(source.file(), result, written.code(), written.changed()));
    }
    return true;
  }

  private void count(InputFile source, TransformResult result, Totals totals) {
    List<MediaAsset> media = result.media();
    if (manifest != null) {
      manifest.put(source, media);
    }
    for (MediaAsset asset : result.mediaFiles()) {
      Path copy = asset.output().orElse(null);
      if (copy != null && totals.mediaCopies.add(copy)) {
        totals.mediaRoots.add(OutputFolders.rootOf(copy, asset));
      }
    }
    if (!result.ignored()) {
      totals.compiled++;
      totals.cached += result.cached() ? 1 : 0;
    }
  }

  private void fail(InputFile source, RuntimeException failure, Totals totals) {
    if (failure instanceof BabelException e) {
      String cause = e.reason().replace(source.file().toString(), "");
      if (isOfConfig(e) && !totals.configFaults.add(cause)) {
        listener.failedAlike(source.file());
      } else {
        totals.errors.add(e);
        listener.failed(source.file(), e);
      }
    } else {
      fail(((BuildException) failure).from(source.file()), totals);
    }
  }

  /** The media plugin reads its options at the first import, and so blames the source. */
  private static boolean isOfConfig(BabelException failure) {
    return failure.kind() == BabelException.Kind.CONFIG
        || failure.reason().startsWith("transform-media-imports: the option \"");
  }

  private void fail(BuildException failure, Totals totals) {
    totals.errors.add(failure);
    listener.failed(failure);
  }

  private void finish(List<InputFile> all, Totals totals, boolean update) {
    WrittenFiles shared = new WrittenFiles();
    if (manifest != null) {
      MediaManifest wanted = manifest;
      attempt(() -> wanted.write(all, shared), totals);
    }
    attempt(() -> target.finish(!totals.errors.isEmpty(), shared), totals);
    totals.outputs.addAll(shared.files());
    if (!update) {
      Set<Path> files = new HashSet<>(totals.outputs);
      files.addAll(totals.mediaCopies);
      Set<Path> roots = new HashSet<>(target.folders());
      roots.addAll(totals.mediaRoots);
      OutputFolders.removeAbandoned(roots, files, settings.cwd());
    }
    Set<InputFile> present = new HashSet<>(all);
    outputsBySource.keySet().retainAll(present);
    failing.retainAll(present);
    if (outputList != null) {
      OutputList list = outputList;
      Set<Path> current = new HashSet<>(shared.files());
      outputsBySource.values().forEach(current::addAll);
      boolean complete = failing.isEmpty() && totals.errors.isEmpty();
      attempt(() -> totals.removed = list.update(current, complete, listener::warning), totals);
    }
  }

  private void attempt(Runnable step, Totals totals) {
    try {
      step.run();
    } catch (BuildException e) {
      if (e.kind() == BuildException.Kind.OUT_FILE_IS_INPUT) {
        throw e;
      }
      fail(e, totals);
    }
  }
}
