package dev.babelbridge.internal.engine;

import dev.babelbridge.internal.files.Fact;
import dev.babelbridge.internal.files.Freshness;
import dev.babelbridge.internal.files.Reads;
import dev.babelbridge.internal.files.Workspace;
import java.math.BigDecimal;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicBoolean;
import org.graalvm.polyglot.Context;
import org.graalvm.polyglot.PolyglotException;
import org.graalvm.polyglot.Value;
import org.jspecify.annotations.Nullable;

/**
 * One context for Babel or another tool, and the only thread that enters it.
 *
 * <p>Configs and plugins keep what they read in variables that nobody else can see. So a worker
 * remembers those reads: every later reply of its depends on them, and when one of them no longer
 * holds, the worker is replaced. So is one that failed abnormally, ran out of time or has asked to
 * retire.
 */
final class Worker {
  /** Address space only: pages are taken as the stack grows. */
  private static final long STACK_BYTES = 192L << 20;

  /** Bounds what each result has to carry, where a plugin reads other files for every source. */
  private static final int MAX_REMEMBERED = 20_000;

  private static final long POLL_NANOS = TimeUnit.MILLISECONDS.toNanos(10);

  private final SharedEngine engine;
  private final Workspace workspace;
  private final int babelMajor;
  private final Reads remembered;
  private final ExecutorService thread = Executors.newSingleThreadExecutor(Worker::newThread);
  private final AtomicBoolean stopped = new AtomicBoolean();
  private final Thread closer = new Thread(this::closeContext, "babel-bridge-closer");
  private volatile @Nullable Context context;
  private @Nullable Guest guest;
  private Freshness freshness;
  private int factsWatched;

  private record Guest(Host host, Value handle, Value resume) {}

  Worker(SharedEngine engine, Workspace workspace, int babelMajor) {
    this.engine = engine;
    this.workspace = workspace;
    this.babelMajor = babelMajor;
    this.remembered = new Reads(workspace);
    this.freshness = new Freshness(workspace, List.of());
  }

  static EngineFailure closed() {
    return new EngineFailure(EngineFailure.Cause.CANCELLED, "Babel was closed", null);
  }

  /** Whether all that the context holds is still true. */
  boolean upToDate() {
    List<Fact> facts = remembered.facts();
    if (facts.size() != factsWatched) {
      factsWatched = facts.size();
      freshness = new Freshness(workspace, facts);
    }
    return factsWatched <= MAX_REMEMBERED && freshness.check();
  }

  String run(Job job) throws EngineFailure, InterruptedException {
    Deadline deadline = new Deadline(job.timeout());
    boolean reusable = false;
    try {
      String reply = await(thread.submit(() -> execute(job, deadline)), deadline, job);
      reusable = guest != null && !guest.host().retired();
      return reply;
    } catch (RejectedExecutionException | CancellationException e) {
      throw closed();
    } catch (ExecutionException e) {
      throw stopped() ? closed() : explain(e.getCause());
    } finally {
      job.reads().include(remembered);
      if (!reusable) {
        stop();
      }
    }
  }

  private static String await(Future<String> reply, Deadline deadline, Job job)
      throws ExecutionException, InterruptedException, EngineFailure {
    while (true) {
      try {
        return reply.get(Math.max(remainingNanos(deadline, job), POLL_NANOS), TimeUnit.NANOSECONDS);
      } catch (TimeoutException e) {
        if (remainingNanos(deadline, job) <= 0) {
          BigDecimal seconds = BigDecimal.valueOf(job.timeout().toMillis(), 3).stripTrailingZeros();
          throw new EngineFailure(
              EngineFailure.Cause.TIMEOUT,
              "timed out: Babel passed its deadline of " + seconds.toPlainString() + " s",
              null);
        }
      }
    }
  }

  private static long remainingNanos(Deadline deadline, Job job) {
    return deadline.remainingNanos() + job.untimedNanos().getAsLong();
  }

  private String execute(Job job, Deadline deadline) throws EngineFailure {
    Guest js = guest == null ? start(job, deadline) : guest;
    guest = js;
    js.host().begin(job, deadline);
    try {
      deadline.resume();
      js.handle().executeVoid(job.request(), job.code(), job.ast());
      // Promise jobs run as each call returns. Timers need another call.
      boolean waiting = true;
      while (waiting && !js.host().replied()) {
        waiting = js.resume().execute().asBoolean();
      }
      return js.host().reply();
    } finally {
      js.host().end();
    }
  }

  private Guest start(Job job, Deadline deadline) throws EngineFailure {
    Context started = GraalSetup.explaining(engine::newContext);
    context = started;
    if (stopped()) {
      started.close();
      throw closed();
    }
    Host host = new Host(engine, started, remembered, babelMajor);
    host.begin(job, deadline);
    Value exports =
        GraalSetup.explaining(
            () -> {
              started.getBindings("js").putMember("babelBridgeHost", host);
              return started.eval(engine.packed("host.js"));
            });
    return new Guest(host, exports.getMember("handle"), exports.getMember("resume"));
  }

  private static EngineFailure explain(@Nullable Throwable failure) {
    if (failure instanceof EngineFailure known) {
      return known;
    }
    if (failure instanceof GraalSetup.Unusable unusable) {
      throw unusable;
    }
    String message = String.valueOf(failure);
    if (failure instanceof StackOverflowError || message.contains("Maximum call stack size")) {
      return EngineFailure.stackOverflow();
    }
    if (failure instanceof OutOfMemoryError
        || (failure instanceof PolyglotException guest && guest.isResourceExhausted())) {
      message = "out of memory: give the JVM a larger heap (-Xmx), or use fewer threads";
    }
    return new EngineFailure(EngineFailure.Cause.CRASH, message, failure);
  }

  /** Cancels what runs and frees the context, without waiting for either. */
  void stop() {
    if (stopped.compareAndSet(false, true)) {
      closer.setDaemon(true);
      closer.start();
    }
  }

  boolean started() {
    return context != null;
  }

  boolean stopped() {
    return stopped.get();
  }

  boolean ended() {
    return thread.isTerminated();
  }

  void awaitEnd() {
    try {
      closer.join();
      thread.awaitTermination(1, TimeUnit.MINUTES);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private void closeContext() {
    try {
      Context open = context;
      if (open != null) {
        open.close(true);
      }
    } finally {
      thread.shutdown();
    }
  }

  private static Thread newThread(Runnable work) {
    Thread thread = new Thread(null, work, "babel-bridge-worker", STACK_BYTES);
    thread.setDaemon(true);
    return thread;
  }
}
