package dev.babelbridge.spring;

import dev.babelbridge.inertia.Inertia;
import dev.babelbridge.ssr.Renderer;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.FunctionCounter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import java.time.Duration;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.ToDoubleFunction;

/** Reports the renders and the pool to Micrometer. */
final class RendererMetrics implements RenderListener {
  /** A handler that names no view has one named after its URL, and those are without number. */
  private static final int MAX_VIEW_TAGS = 200;

  private final MeterRegistry registry;
  private final Set<String> views = ConcurrentHashMap.newKeySet();

  RendererMetrics(Renderer renderer, MeterRegistry registry) {
    this.registry = registry;
    gauge(renderer, "contexts", "JavaScript contexts in the pool", Renderer.Stats::contexts);
    gauge(renderer, "running", "Pages that are rendering", Renderer.Stats::running);
    gauge(renderer, "waiting", "Pages that wait for a context", Renderer.Stats::waiting);
    FunctionCounter.builder(
            "babelbridge.starts", renderer, r -> (double) r.stats().contextsStarted())
        .description("JavaScript contexts that were started, or started again")
        .register(registry);
  }

  private void gauge(
      Renderer renderer, String name, String description, ToDoubleFunction<Renderer.Stats> value) {
    Gauge.builder("babelbridge." + name, renderer, r -> value.applyAsDouble(r.stats()))
        .description(description)
        .register(registry);
  }

  private String tag(String view) {
    if (views.size() < MAX_VIEW_TAGS) {
      views.add(view);
    }
    return views.contains(view) ? view : "other";
  }

  @Override
  public void firstVisit(Inertia.Render render) {
    if (!render.inBrowser()) {
      rendered(render.component(), render.outcome(), render.time());
      return;
    }
    Counter.builder("babelbridge.fallbacks")
        .description("Pages that were left to the browser to render")
        .tags("view", tag(render.component()), "reason", render.outcome())
        .register(registry)
        .increment();
  }

  @Override
  public void rendered(String view, String outcome, Duration time) {
    Timer.builder("babelbridge.renders")
        .description("Time to render a view and write it to the client")
        .tags("view", tag(view), "outcome", outcome)
        .register(registry)
        .record(time);
  }
}
