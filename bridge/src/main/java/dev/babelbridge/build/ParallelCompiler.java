package dev.babelbridge.build;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.babelbridge.Babel;
import dev.babelbridge.BabelException;
import dev.babelbridge.Options;
import dev.babelbridge.RemoteCache;
import dev.babelbridge.TransformResult;
import dev.babelbridge.internal.files.Disk;
import dev.babelbridge.internal.files.Text;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Compiles sources on all of Babel's threads, and hands the results on in the sources' order. */
final class ParallelCompiler {
  /** Bounds the results that wait behind a slow file. */
  private static final int AHEAD_PER_THREAD = 32;

  private static final long PROGRESS_MILLIS = 100;

  private final BuildSettings settings;
  private final Babel babel;
  private final Target target;

  /** Neither a result nor a failure is there for a file that is only copied. */
  record Compiled(
      InputFile source, @Nullable TransformResult result, @Nullable RuntimeException failure) {
    Set<Path> dependencies() {
      if (result != null) {
        return result.dependencies();
      }
      return failure instanceof BabelException e ? e.dependencies() : Set.of(source.file());
    }
  }

  ParallelCompiler(BuildSettings settings, Target target) {
    this.settings = settings;
    this.babel = settings.babel();
    this.target = target;
  }

  void compile(List<InputFile> sources, Consumer<Compiled> next) throws InterruptedException {
    RemoteCache remote = babel.remoteCache().orElse(null);
    if (remote == null) {
      compileAll(sources, next);
      return;
    }
    // The listener hears of them on this thread.
    Queue<String> warnings = new ConcurrentLinkedQueue<>();
    Runnable stop = remote.onWarning(warnings::add);
    try {
      Map<Path, Options> files = new LinkedHashMap<>();
      for (InputFile source : sources) {
        if (source.compilable() && !source.equals(InputFile.TEXT)) {
          files.put(source.file(), target.optionsFor(source));
        }
      }
      remote.prefetch(files);
      compileAll(sources, next);
      remote.flush();
    } finally {
      stop.run();
      warnings.forEach(settings.listener()::warning);
    }
  }

  private void compileAll(List<InputFile> sources, Consumer<Compiled> next)
      throws InterruptedException {
    ExecutorService threads = Executors.newFixedThreadPool(babel.threads());
    try {
      Deque<Future<Compiled>> underWay = new ArrayDeque<>();
      Iterator<InputFile> waiting = sources.iterator();
      for (int done = 0; done < sources.size(); done++) {
        while (waiting.hasNext() && underWay.size() / babel.threads() < AHEAD_PER_THREAD) {
          InputFile source = waiting.next();
          underWay.add(threads.submit(() -> compile(source)));
        }
        next.accept(await(underWay.remove(), done, sources.size()));
      }
    } finally {
      threads.shutdownNow();
    }
  }

  private Compiled await(Future<Compiled> next, int done, int total) throws InterruptedException {
    while (true) {
      if (Thread.interrupted()) {
        throw new InterruptedException();
      }
      try {
        settings.listener().progress(done, total);
        return next.get(PROGRESS_MILLIS, TimeUnit.MILLISECONDS);
      } catch (TimeoutException stillAtWork) {
        // Time to tell the progress again.
      } catch (ExecutionException e) {
        throw new IllegalStateException(e.getCause());
      }
    }
  }

  private Compiled compile(InputFile source) {
    try {
      return new Compiled(source, source.compilable() ? transform(source) : null, null);
    } catch (BabelException e) {
      return new Compiled(source, null, e);
    } catch (IOException e) {
      Path file = source.file();
      return new Compiled(source, null, BuildException.cannot("read " + file, file, e));
    }
  }

  private TransformResult transform(InputFile source) throws IOException {
    Options options = target.optionsFor(source);
    BuildSettings.Text text = settings.inputs().text();
    if (text != null && source.equals(InputFile.TEXT)) {
      return babel.transform(
          text.code(), options.toBuilder().set("filename", text.filename()).build());
    }
    Path file = source.file();
    Charset encoding = settings.inputs().encoding();
    try {
      return babel.transformFile(file, options);
    } catch (BabelException e) {
      if (e.kind() != BabelException.Kind.UNREADABLE || encoding.equals(UTF_8)) {
        throw e;
      }
    }
    String code = Text.decode(Disk.read(file), encoding);
    return babel.transform(code, options.toBuilder().filename(file.toString()).build());
  }
}
