package dev.babelbridge.cli;

import dev.babelbridge.Babel;
import dev.babelbridge.BabelException;
import dev.babelbridge.Options;
import dev.babelbridge.TransformResult;
import dev.babelbridge.internal.files.Disk;
import dev.babelbridge.internal.files.Text;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Compiles sources on all threads, and hands the results to the target in the sources' order. */
final class Compilation {
  /** Bounds the results that wait behind a slow file. */
  private static final int AHEAD_PER_THREAD = 32;

  /** Enough for the library's limit on characters, in any encoding. */
  private static final int MAX_STDIN = 64 << 20;

  private static final long PROGRESS_MILLIS = 100;

  private final Babel babel;
  private final Target target;
  private final Manifest manifest;
  private final Report report;

  /** The sources whose outputs could not be written. */
  private final Set<Source> refused = new HashSet<>();

  /** Neither a result nor a failure is there for a file that is only copied. */
  private record Done(
      Source source, @Nullable TransformResult result, @Nullable BabelException failure) {
    static Done of(Source source, Supplier<TransformResult> transform) {
      try {
        return new Done(source, source.compilable() ? transform.get() : null, null);
      } catch (BabelException e) {
        return new Done(source, null, e);
      }
    }

    Set<Path> dependencies() {
      if (result != null) {
        return result.dependencies();
      }
      return failure == null ? Set.of(source.file()) : failure.dependencies();
    }
  }

  Compilation(Babel babel, Target target, Manifest manifest, Report report) {
    this.babel = babel;
    this.target = target;
    this.manifest = manifest;
    this.report = report;
  }

  /** Says whether all went well. */
  boolean ofStdin(InputStream in, @Nullable String filename) {
    List<Source> all = List.of(JoinedTarget.STDIN);
    target.begin(all);
    report.begin(1, false);
    String code;
    try {
      byte[] bytes = in.readNBytes(MAX_STDIN + 1);
      if (bytes.length > MAX_STDIN) {
        throw new IOException("it is over the limit of " + (MAX_STDIN >> 20) + " MiB");
      }
      code = Text.decode(bytes);
    } catch (IOException e) {
      report.failure("stdin: " + Disk.reason(e));
      return false;
    }
    Options options = target.optionsFor(all.get(0)).toBuilder().set("filename", filename).build();
    deliver(Done.of(all.get(0), () -> babel.transform(code, options)));
    return finish(all);
  }

  /** Says whether all went well. Tells {@code reading} the paths that each source depends on. */
  boolean ofAll(List<Source> all, BiConsumer<Source, Supplier<Set<Path>>> reading)
      throws InterruptedException {
    return build(all, all, false, reading);
  }

  /** Like {@link #ofAll} for some sources, and silent where nothing comes out differently. */
  void again(List<Source> all, List<Source> some, BiConsumer<Source, Supplier<Set<Path>>> reading)
      throws InterruptedException {
    build(all, some, true, reading);
  }

  /** Whether something is written that covers all sources, so that a first build needs them all. */
  boolean needsAll() {
    return target.joins() || manifest.wanted();
  }

  /** Whether a source compiled, but its output could not be written. */
  boolean wasRefused(Source source) {
    return refused.contains(source);
  }

  private boolean build(
      List<Source> all,
      List<Source> some,
      boolean again,
      BiConsumer<Source, Supplier<Set<Path>>> reading)
      throws InterruptedException {
    target.begin(all);
    report.begin(some.size(), again);
    ExecutorService threads = Executors.newFixedThreadPool(babel.threads());
    try {
      Deque<Future<Done>> underWay = new ArrayDeque<>();
      Iterator<Source> waiting = some.iterator();
      while (waiting.hasNext() || !underWay.isEmpty()) {
        while (waiting.hasNext() && underWay.size() / babel.threads() < AHEAD_PER_THREAD) {
          Source source = waiting.next();
          underWay.add(threads.submit(() -> compile(source)));
        }
        Done done = await(underWay.remove());
        reading.accept(done.source(), done::dependencies);
        deliver(done);
      }
    } finally {
      threads.shutdownNow();
    }
    return finish(all);
  }

  private Done compile(Source source) {
    return Done.of(source, () -> babel.transformFile(source.file(), target.optionsFor(source)));
  }

  private Done await(Future<Done> next) throws InterruptedException {
    while (true) {
      try {
        report.showProgress();
        return next.get(PROGRESS_MILLIS, TimeUnit.MILLISECONDS);
      } catch (TimeoutException stillAtWork) {
        // Time to draw the progress again.
      } catch (ExecutionException e) {
        throw new IllegalStateException(e.getCause());
      }
    }
  }

  private void deliver(Done done) {
    Source source = done.source();
    TransformResult result = done.result();
    report.advance();
    if (!refused.isEmpty()) {
      refused.remove(source);
    }
    if (done.failure() != null) {
      target.drop(source);
      report.failure(source, done.failure());
      return;
    }
    try {
      boolean changed = target.put(source, result, report);
      if (result != null) {
        manifest.put(source, result.media());
        report.result(result, changed);
      }
    } catch (IOException e) {
      refused.add(source);
      report.failure(String.valueOf(e.getMessage()));
    }
  }

  private boolean finish(List<Source> all) {
    try {
      manifest.write(all);
    } catch (IOException e) {
      report.failure(String.valueOf(e.getMessage()));
    }
    try {
      target.finish(report);
    } catch (IOException e) {
      report.failure(String.valueOf(e.getMessage()));
    }
    report.clearProgress();
    return !report.failed();
  }
}
