package dev.babelbridge.ssr.internal.runtime;

import dev.babelbridge.ssr.internal.format.Bundle;
import dev.babelbridge.ssr.internal.runtime.RenderFailure.Reason;
import java.nio.ByteBuffer;
import java.util.function.Consumer;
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
  private final EventLoop loop;
  private final Consumer<Boolean> waits;
  private final Context context;
  private final Value runtime;
  private final Value render;
  private final Value forgetRender;
  private final IntConsumer fireTimer;
  private RenderState state = new RenderState(null);
  private volatile boolean closed;

  /**
   * A context that has not run the bundle yet.
   *
   * @param waits is told when a render or a load begins to wait, and when it goes on
   */
  AppContext(
      RenderEngine engine,
      Bundle bundle,
      PoolSettings settings,
      EventLoop loop,
      Consumer<Boolean> waits) {
    this.engine = engine;
    this.bundle = bundle;
    this.loop = loop;
    this.waits = waits;
    Context opened = engine.newContext();
    this.context = opened;
    HostFunctions host =
        new HostFunctions(
            bundle,
            () -> state,
            name -> opened.eval(engine.packed(name)),
            loop,
            settings.moduleFetcher());
    this.runtime =
        context.eval(engine.packed("runtime")).execute(host.asObject(), settings.environmentJson());
    this.render = runtime.getMember("render");
    this.forgetRender = runtime.getMember("forgetRender");
    Value fire = runtime.getMember("fireTimer");
    this.fireTimer = id -> fire.executeVoid(id);
  }

  /** Runs the bundle's top-level code. */
  void load() throws RenderFailure {
    try {
      if (!bundle.packagesCode().isEmpty()) {
        context.eval(engine.packages(bundle.packagesCode()));
      }
      Value module = context.eval(engine.module(bundle));
      runToEnd();
      if (!runtime.invokeMember("adopt", module, bundle.manifest().assetsJson()).asBoolean()) {
        throw new RenderFailure(
            Reason.BUNDLE,
            bundle.describeServer()
                + ": the server entry must export a function named render, but has none.");
      }
    } catch (PolyglotException e) {
      throw ScriptErrors.explain(e, bundle);
    }
  }

  /** Writes the page to the job's output, and leaves it to the caller to finish that. */
  void render(RenderJob job) throws RenderFailure {
    state = new RenderState(job);
    try {
      job.output().onCancel(loop::wake);
      RenderJob.Request request = job.request();
      byte[] body = request.message().body();
      loop.beginTask();
      render.executeVoid(
          request.method(),
          request.url(),
          request.message().headerLines(),
          body.length == 0 ? (Object) (job.unreadBody() != null) : ByteBuffer.wrap(body),
          job.view(),
          job.propsJson(),
          job.visitorJson());
      runToEnd();
      if (!state.done) {
        runtime.invokeMember("abort");
      }
    } catch (PolyglotException e) {
      throw ScriptErrors.explain(e, bundle);
    } finally {
      state = new RenderState(null);
      loop.cancelCallsOfRender();
    }
  }

  /** Drops the last render's timers, and says whether it has left tasks. Runs none of the app. */
  boolean forgetRender() {
    return forgetRender.execute().asInt() != 0;
  }

  /** Runs the tasks that a render has left, which can no longer write. */
  void runLeftTasks() throws RenderFailure {
    try {
      for (int tasks = 0; tasks < MAX_LEFT_TASKS; tasks++) {
        int id = forgetRender.execute().asInt();
        if (id == 0) {
          return;
        }
        loop.cancel(id);
        loop.beginTask();
        fireTimer.accept(id);
      }
      throw new RenderFailure(Reason.FAILED, "Its messages or calls of setImmediate do not end.");
    } catch (PolyglotException e) {
      throw ScriptErrors.explain(e, bundle);
    }
  }

  /** Runs a due timer or callback of the app's modules, between two renders. */
  void runModuleTask() throws RenderFailure {
    try {
      loop.runDueTask(fireTimer);
    } catch (PolyglotException e) {
      throw ScriptErrors.explain(e, bundle);
    }
  }

  /** Promise jobs run as each call into JavaScript returns. All else runs here. */
  private void runToEnd() throws RenderFailure {
    while (!state.over() && !closed) {
      if (state.job != null) {
        state.job.output().publish();
      }
      if (loop.exhausted()) {
        throw ScriptErrors.neverResolves();
      }
      if (loop.hasDueTask()) {
        loop.runDueTask(fireTimer);
      } else {
        awaitTask();
      }
    }
    if (closed) {
      throw RenderFailure.closed();
    }
    if (state.error != null) {
      throw ScriptErrors.thrown(state.error, bundle, state.hostError);
    }
  }

  private void awaitTask() {
    waits.accept(true);
    while (!loop.hasDueTask() && !state.over() && !closed) {
      loop.await();
    }
    waits.accept(false);
  }

  /** Stops whatever runs. */
  @Override
  public void close() {
    closed = true;
    loop.wake();
    context.close(true);
  }
}
