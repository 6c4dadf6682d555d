package dev.babelbridge;

import dev.babelbridge.internal.Packaged;
import dev.babelbridge.internal.asset.Assets;
import dev.babelbridge.internal.asset.MediaHost;
import dev.babelbridge.internal.cache.CacheSettings;
import dev.babelbridge.internal.cache.CopyStore;
import dev.babelbridge.internal.cache.Key;
import dev.babelbridge.internal.cache.Outcome;
import dev.babelbridge.internal.cache.ResultCache;
import dev.babelbridge.internal.engine.EngineFailure;
import dev.babelbridge.internal.engine.Job;
import dev.babelbridge.internal.engine.Pool;
import dev.babelbridge.internal.files.Digest;
import dev.babelbridge.internal.files.Digests;
import dev.babelbridge.internal.files.Disk;
import dev.babelbridge.internal.files.Reads;
import dev.babelbridge.internal.files.Stamp;
import dev.babelbridge.internal.files.Text;
import dev.babelbridge.internal.files.Workspace;
import dev.babelbridge.internal.json.Fields;
import dev.babelbridge.internal.json.Json;
import dev.babelbridge.internal.tools.Tools;
import java.io.IOException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The way of every call: limits, then the cache, then the pool. */
final class Pipeline implements AutoCloseable {
  private final Settings settings;
  private final Workspace workspace;
  private final Assets assets;
  private final Pool pool;
  private final @Nullable ResultCache cache;
  private final Tools tools;
  private volatile boolean closed;

  /** One call. The operation is a function's name in {@code operations.js}. */
  private record Call(String operation, Options options, @Nullable Path file) {
    String request() {
      return "[\"" + operation + "\"," + Json.write(file) + "," + options.wire() + "]";
    }

    Key key(String input) {
      return new Key(operation, file, options.wire(), input);
    }
  }

  Pipeline(Settings settings) {
    this.settings = settings;
    this.workspace = settings.workspace();
    this.pool = new Pool(workspace, settings.babelMajor(), settings.threads());
    Path folder = settings.cacheDir();
    this.assets = new Assets(new CopyStore(folder, settings.cacheSize(), workspace));
    this.cache =
        settings.cache()
            ? new ResultCache(
                workspace,
                new CacheSettings(scope(), folder, settings.cacheSize(), settings.remote()))
            : null;
    this.tools = new Tools(workspace, settings.babelMajor(), settings.timeout(), cache, folder);
  }

  Tools tools() {
    return tools;
  }

  /** The two variables are facts as well. Here they let both builds of a file stay cached. */
  private String scope() {
    return Json.write(
        Arrays.asList(
            Packaged.id(),
            settings.babelMajor(),
            settings.maxNesting(),
            workspace.variable("BABEL_ENV"),
            workspace.variable("NODE_ENV")));
  }

  Runnable onImageProgress(ImageProgressListener listener) {
    return assets.progress().listen(listener::progress);
  }

  Reply call(String operation, Options options, String code, String ast) {
    Call call = admit(operation, options, options.asMap().get("filename"));
    return answer(call, input(call, code, ast), code, ast);
  }

  Optional<Reply> cachedTransform(Options options, String code) {
    Call call = admit("transform", options, options.asMap().get("filename"));
    Optional<Reply> kept = peek(call, input(call, code, ""));
    if (kept.isEmpty()) {
      // So that a server refuses it ahead of its queue.
      NestingCheck.check(code, call.file(), settings.maxNesting());
    }
    return kept;
  }

  Reply transformFile(Path path, Options options) {
    Call call = admit("transform", options, path);
    return peekFile(call).orElseGet(() -> compileFile(call));
  }

  Optional<Reply> cachedTransformFile(Path path, Options options) {
    return peekFile(admit("transform", options, path));
  }

  void prefetch(Map<Path, Options> files) {
    List<Key> keys = new ArrayList<>();
    files.forEach(
        (path, options) -> {
          try {
            Call call = admit("transform", options, path);
            Path file = Objects.requireNonNull(call.file());
            limit(call, Stamp.of(file).size(), "bytes");
            keys.add(call.key(input(workspace.digests().of(file, Digest.DEFAULT))));
          } catch (IOException | BabelException reportedWhenItIsCompiled) {
            // Such a file has no result to fetch.
          }
        });
    if (cache != null) {
      cache.prefetch(keys);
    }
  }

  private String input(Call call, String code, String ast) {
    limit(call, code.length(), "characters");
    return Digest.of(code).hex() + (ast.isEmpty() ? "" : Digest.of(ast).hex());
  }

  private static String input(Digest file) {
    return "file " + file.hex();
  }

  private Optional<Reply> peek(Call call, String input) {
    Outcome kept = cache == null ? null : cache.peek(call.key(input));
    return Optional.ofNullable(kept).map(outcome -> reply(call, outcome, true));
  }

  /** Costs an unchanged file one system call, and no reading. */
  private Optional<Reply> peekFile(Call call) {
    Path file = Objects.requireNonNull(call.file());
    try {
      Digests.Known known = workspace.digests().current(file, Digest.DEFAULT).orElse(null);
      limit(call, known == null ? Stamp.of(file).size() : known.digest().size(), "bytes");
      if (cache == null) {
        return Optional.empty();
      }
      Digest digest = known == null ? workspace.digests().of(file, Digest.DEFAULT) : known.digest();
      return peek(call, input(digest));
    } catch (IOException e) {
      throw failure(BabelException.Kind.UNREADABLE, file, Disk.reason(e), e);
    }
  }

  private Reply compileFile(Call call) {
    Path file = Objects.requireNonNull(call.file());
    try {
      byte[] bytes = Disk.read(file);
      return answer(call, input(Digest.of(bytes)), Text.decode(bytes), "");
    } catch (IOException e) {
      throw failure(BabelException.Kind.UNREADABLE, file, Disk.reason(e), e);
    }
  }

  /** Past the cache, since its point is that the engine runs. */
  void warmUp(Options options, String code) {
    Call call = admit("transform", options, options.asMap().get("filename"));
    reply(call, compile(call, code, ""), false);
    pool.primeWith(
        () -> {
          Reads reads = new Reads(workspace);
          return new Job(
              call.request(), code, "", assets.open(reads), reads, settings.timeout(), () -> 0);
        });
  }

  private Call admit(String operation, Options options, @Nullable Object filename) {
    if (closed) {
      throw new IllegalStateException("This Babel is closed");
    }
    if (!(filename instanceof String || filename instanceof Path)) {
      return new Call(operation, options, null);
    }
    Path file = null;
    try {
      Path cwd =
          options.asMap().get("cwd") instanceof String own ? workspace.path(own) : workspace.cwd();
      file = cwd.resolve(filename.toString()).normalize();
      workspace.confine(file);
      return new Call(operation, options, file);
    } catch (InvalidPathException e) {
      throw failure(BabelException.Kind.CONFIG, null, "not a file name: " + e.getMessage(), e);
    } catch (Workspace.Forbidden e) {
      throw failure(BabelException.Kind.FORBIDDEN, file, Disk.reason(e), e);
    }
  }

  private void limit(Call call, long size, String unit) {
    if (size > settings.maxSourceSize()) {
      String reason =
          "the source has " + size + " " + unit + ", over the limit of " + settings.maxSourceSize();
      throw failure(BabelException.Kind.TOO_LARGE, call.file(), reason, null);
    }
  }

  private Reply answer(Call call, String input, String code, String ast) {
    Supplier<Outcome> compile =
        () -> {
          if (ast.isEmpty()) {
            NestingCheck.check(code, call.file(), settings.maxNesting());
          }
          return compile(call, code, ast);
        };
    if (cache == null) {
      return reply(call, compile.get(), false);
    }
    try {
      ResultCache.Answer answer = cache.get(call.key(input), code, compile);
      return reply(call, answer.outcome(), answer.hit());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw failure(BabelException.Kind.CANCELLED, call.file(), "the thread was interrupted", e);
    }
  }

  private Outcome compile(Call call, String code, String ast) {
    Reads reads = new Reads(workspace);
    MediaHost media = assets.open(reads);
    var timeout = Objects.requireNonNullElse(call.options().timeout(), settings.timeout());
    try {
      Fields reply =
          Fields.parse(
              pool.run(
                  new Job(call.request(), code, ast, media, reads, timeout, media::untimedNanos)));
      return new Outcome(reply, media.used(), reads.facts(), reads.outputs(), keep(reply, reads));
    } catch (EngineFailure e) {
      BabelException.Kind kind =
          switch (e.why()) {
            case TIMEOUT -> BabelException.Kind.TIMEOUT;
            case STACK_OVERFLOW -> BabelException.Kind.TOO_DEEP;
            case CANCELLED -> BabelException.Kind.CANCELLED;
            case CRASH -> BabelException.Kind.ENGINE;
          };
      throw new BabelException(
          kind,
          call.file(),
          String.valueOf(e.getMessage()),
          Reply.dependencies(call.file(), reads.facts()),
          e.getCause());
    }
  }

  /** Of all errors, only a syntax error is sure to follow from the facts alone. */
  private static Outcome.Keep keep(Fields reply, Reads reads) {
    Optional<Fields> error = reply.optionalObject("error");
    if (!reads.repeatable()) {
      return Outcome.Keep.NOWHERE;
    }
    if (error.isEmpty()) {
      return Outcome.Keep.ON_DISK;
    }
    return error.get().optionalString("code").equals(Optional.of("BABEL_PARSE_ERROR"))
        ? Outcome.Keep.IN_MEMORY
        : Outcome.Keep.NOWHERE;
  }

  private Reply reply(Call call, Outcome outcome, boolean cached) {
    Reply reply = new Reply(outcome, cached, call.file(), workspace.cwd().getFileSystem());
    Optional<Fields> error = reply.json().optionalObject("error");
    if (error.isPresent()) {
      throw new BabelException(error.get(), call.file(), reply.fileSystem(), reply.dependencies());
    }
    return reply;
  }

  private static BabelException failure(
      BabelException.Kind kind, @Nullable Path file, String reason, @Nullable Throwable cause) {
    return new BabelException(kind, file, reason, Reply.dependencies(file, List.of()), cause);
  }

  void reset() {
    workspace.outputs().forget();
    if (cache != null) {
      cache.reset();
    }
  }

  @Override
  public void close() {
    closed = true;
    pool.close();
    tools.close();
    if (cache != null) {
      cache.close();
    }
  }
}
