package dev.babelbridge.ssr.internal.runtime;

import dev.babelbridge.ssr.internal.format.Bundle;
import dev.babelbridge.ssr.internal.runtime.Failure.Reason;
import java.nio.ByteBuffer;
import java.util.concurrent.ExecutorService;
import java.util.function.IntConsumer;
import org.graalvm.polyglot.Context;
import org.graalvm.polyglot.PolyglotException;
import org.graalvm.polyglot.Value;

/** A context with the web's globals and one bundle in it. Only {@link #close} is thread-safe. */
final class AppContext implements AutoCloseable {
  /** A scheduler comes to rest after a few. */
  private static final int MAX_LEFT_TASKS = 1000;

  private final RenderEngine engine;
  private final Bundle bundle;
  private final Context context;
  private final Value runtime;
  private final Value render;
  private final Value reset;
  private final IntConsumer fireTimer;
  private volatile Turn turn = new Turn(null);
  private volatile boolean closed;

  AppContext(
      RenderEngine engine, Bundle bundle, String environmentJson, ExecutorService fetchThreads) {
    this.engine = engine;
    this.bundle = bundle;
    Context opened = engine.newContext();
    this.context = opened;
    HostFunctions host =
        new HostFunctions(
            bundle, () -> turn, name -> opened.eval(engine.packed(name)), fetchThreads);
    this.runtime = context.eval(engine.packed("runtime")).execute(host.asObject(), environmentJson);
    this.render = runtime.getMember("render");
    this.reset = runtime.getMember("reset");
    Value fire = runtime.getMember("fireTimer");
    this.fireTimer = id -> fire.executeVoid(id);
  }

  Bundle bundle() {
    return bundle;
  }

  /** Runs the bundle's top-level code. */
  void load() throws Failure {
    try (EventLoop loop = turn.loop) {
      Value module = context.eval(engine.module(bundle));
      runToEnd();
      if (!runtime.invokeMember("adopt", module, bundle.manifest().assetsJson()).asBoolean()) {
        throw new Failure(
            Reason.BUNDLE,
            bundle.describeServer()
                + ": the server entry must export a function named render, but has none.");
      }
      reset.executeVoid();
    } catch (PolyglotException e) {
      throw Failures.explain(e, bundle);
    }
  }

  /** Writes the page to the job's output, and leaves it to the caller to finish that. */
  void render(RenderJob job) throws Failure {
    turn = new Turn(job);
    try (EventLoop loop = turn.loop) {
      job.output().onCancel(loop::wake);
      RenderJob.Request request = job.request();
      byte[] body = request.message().body();
      render.executeVoid(
          request.method(),
          request.url(),
          request.message().headerLines(),
          body.length == 0 ? null : ByteBuffer.wrap(body),
          job.view(),
          job.propsJson(),
          job.visitorJson());
      runToEnd();
      if (!turn.done) {
        runtime.invokeMember("abort");
      }
    } catch (PolyglotException e) {
      throw Failures.explain(e, bundle);
    }
  }

  /** Runs the tasks that a render has left, which can no longer write, and drops its timers. */
  void reset() throws Failure {
    turn = new Turn(null);
    try {
      for (int tasks = 0; !reset.execute().asBoolean(); tasks++) {
        if (tasks == MAX_LEFT_TASKS) {
          throw new Failure(Reason.FAILED, "Its messages or calls of setImmediate do not end.");
        }
      }
    } catch (PolyglotException e) {
      throw Failures.explain(e, bundle);
    }
  }

  /** Promise jobs run as each call into JavaScript returns. All else runs here. */
  private void runToEnd() throws Failure {
    Turn current = turn;
    try {
      while (!current.over() && !closed) {
        if (current.job != null) {
          current.job.output().publish();
        }
        if (current.loop.exhausted()) {
          throw Failures.neverResolves();
        }
        current.loop.runNext(fireTimer);
      }
    } catch (InterruptedException e) {
      throw Failure.closed();
    }
    if (closed) {
      throw Failure.closed();
    }
    if (current.error != null) {
      throw Failures.thrown(current.error, bundle);
    }
  }

  /** Stops whatever runs. */
  @Override
  public void close() {
    closed = true;
    turn.loop.wake();
    context.close(true);
  }
}
