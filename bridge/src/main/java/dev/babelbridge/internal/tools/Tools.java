package dev.babelbridge.internal.tools;

import dev.babelbridge.internal.cache.Key;
import dev.babelbridge.internal.cache.Outcome;
import dev.babelbridge.internal.cache.ResultCache;
import dev.babelbridge.internal.engine.EngineFailure;
import dev.babelbridge.internal.engine.Job;
import dev.babelbridge.internal.engine.Pool;
import dev.babelbridge.internal.files.Digest;
import dev.babelbridge.internal.files.Disk;
import dev.babelbridge.internal.files.Reads;
import dev.babelbridge.internal.files.Workspace;
import dev.babelbridge.internal.json.Fields;
import dev.babelbridge.internal.json.Json;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Runs a project's build tools through one Babel's result cache. A tool that is written in
 * JavaScript gets a context of its own, which starts with the first call that the cache cannot
 * answer, and is kept while the code that it loaded is unchanged. Safe from any thread.
 */
public final class Tools implements AutoCloseable {
  private static volatile @Nullable Function<Object, Tools> finder;

  private final Workspace workspace;
  private final int babelMajor;
  private final Duration timeout;
  private final @Nullable ResultCache cache;
  private final @Nullable Path cacheFolder;
  private final Map<ToolScript, Pool> pools = new HashMap<>();
  private boolean closed;

  public Tools(
      Workspace workspace,
      int babelMajor,
      Duration timeout,
      @Nullable ResultCache cache,
      @Nullable Path cacheFolder) {
    this.cacheFolder = cacheFolder;
    this.workspace = workspace;
    this.babelMajor = babelMajor;
    this.timeout = timeout;
    this.cache = cache;
  }

  /** The tools of a {@code Babel}, whose public API does not show them. */
  public static Tools of(Object babel) {
    return Objects.requireNonNull(finder).apply(babel);
  }

  /** Called by {@code Babel}, which this package may not know. */
  public static void findWith(Function<Object, Tools> toolsOfBabel) {
    finder = toolsOfBabel;
  }

  public Workspace workspace() {
    return workspace;
  }

  /** The real path of the folder that results are stored in, which may lie in the project. */
  public Optional<Path> cacheFolder() {
    return Optional.ofNullable(cacheFolder).map(Disk::realPath);
  }

  /**
   * Calls the function of a script that the call names.
   *
   * @param answers must follow from the call and from what they read through the given {@link
   *     Reads}
   */
  public ToolReply run(ToolScript script, ToolCall call, ToolHost.Answers answers) {
    String data = Json.write(call.data());
    return cached(
        call,
        script.digest(),
        data,
        () -> outcome(reads -> inEngine(script, call, data, answers, reads)));
  }

  /**
   * Caches work that is done in Java, or by another program.
   *
   * @param work gives a JSON object with a {@code value} or an {@code error}, as {@link ToolReply}
   *     describes it, and reads only through the given {@link Reads}
   */
  public ToolReply run(ToolCall call, Function<Reads, Map<String, ?>> work) {
    return cached(
        call,
        "",
        Json.write(call.data()),
        () -> outcome(reads -> Fields.parse(Json.write(work.apply(reads)))));
  }

  private ToolReply cached(ToolCall call, String code, String data, Supplier<Outcome> work) {
    try {
      Key key =
          new Key(
              Key.TOOL + call.function() + " " + code,
              call.file(),
              Json.write(call.options()),
              Digest.of(data).hex());
      Outcome outcome = cache == null ? work.get() : cache.get(key, data, work).outcome();
      return new ToolReply(outcome.reply(), outcome.facts());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return new ToolReply(error("the thread was interrupted"), List.of());
    }
  }

  private Outcome outcome(Function<Reads, Fields> work) {
    Reads reads = new Reads(workspace);
    Fields reply = work.apply(reads);
    boolean lasting = reads.repeatable() && reply.optionalObject("error").isEmpty();
    Outcome.Keep keep = lasting ? Outcome.Keep.ON_DISK : Outcome.Keep.NOWHERE;
    return new Outcome(reply, List.of(), reads.facts(), List.of(), keep);
  }

  private Fields inEngine(
      ToolScript script, ToolCall call, String data, ToolHost.Answers answers, Reads reads) {
    String request =
        Json.write(Arrays.asList(Key.TOOL + call.function(), call.file(), call.options()));
    ToolHost host = new ToolHost(script, answers, reads);
    try {
      Pool pool = pool(script);
      return pool == null
          ? error("Babel was closed")
          : Fields.parse(pool.run(new Job(request, data, "", host, reads, timeout, () -> 0)));
    } catch (EngineFailure e) {
      return error(
          String.valueOf(e.getMessage()).replace("Babel passed", script.name() + " passed"));
    }
  }

  private static Fields error(String message) {
    return Fields.of(Map.of("error", Map.of("message", message)));
  }

  private synchronized @Nullable Pool pool(ToolScript script) {
    return closed ? null : pools.computeIfAbsent(script, s -> new Pool(workspace, babelMajor, 1));
  }

  /** Cancels the calls that are running, and frees the contexts. */
  @Override
  public void close() {
    List<Pool> open;
    synchronized (this) {
      closed = true;
      open = List.copyOf(pools.values());
    }
    open.forEach(Pool::close);
  }
}
