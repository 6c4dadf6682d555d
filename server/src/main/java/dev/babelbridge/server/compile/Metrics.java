package dev.babelbridge.server.compile;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.Timer;
import io.micrometer.core.instrument.binder.jvm.JvmMemoryMetrics;
import io.micrometer.core.instrument.binder.jvm.JvmThreadMetrics;
import io.micrometer.core.instrument.binder.system.UptimeMetrics;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import java.util.stream.LongStream;

/** What {@code /metrics} shows. No label holds a caller's text, so the series are few. */
public final class Metrics {
  public static final String CONTENT_TYPE = "text/plain; version=0.0.4; charset=utf-8";

  private static final Duration[] BUCKETS =
      LongStream.of(1, 5, 25, 100, 250, 1000, 2500, 10_000, 60_000)
          .mapToObj(Duration::ofMillis)
          .toArray(Duration[]::new);

  private final PrometheusMeterRegistry registry =
      new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
  private final Map<Series, Timer> timers = new ConcurrentHashMap<>();
  private final Counter hits = lookups("hit");
  private final Counter misses = lookups("miss");

  private record Series(String route, int status) {}

  public Metrics(CompileQueue queue, WarmUp warmUp) {
    gauge("babel.requests.running", "Requests that are compiling", queue::running);
    gauge("babel.requests.waiting", "Requests in the queue", queue::waiting);
    gauge("babel.ready", "1 once Babel has warmed up", () -> warmUp.ready() ? 1 : 0);
    new JvmMemoryMetrics().bindTo(registry);
    new JvmThreadMetrics().bindTo(registry);
    new UptimeMetrics().bindTo(registry);
  }

  public void answered(String route, int status, long nanos) {
    timers
        .computeIfAbsent(new Series(route, status), this::timer)
        .record(nanos, TimeUnit.NANOSECONDS);
  }

  void lookedUp(boolean hit) {
    (hit ? hits : misses).increment();
  }

  public String text() {
    return registry.scrape();
  }

  private Timer timer(Series series) {
    return Timer.builder("http.server.requests")
        .description("Answers, and the time that they took")
        .tags("route", series.route(), "status", String.valueOf(series.status()))
        .serviceLevelObjectives(BUCKETS)
        .register(registry);
  }

  private Counter lookups(String result) {
    return Counter.builder("babel.cache.lookups")
        .description("Transforms that the cache could or could not answer")
        .tag("result", result)
        .register(registry);
  }

  private void gauge(String name, String description, Supplier<Number> value) {
    Gauge.builder(name, value).description(description).register(registry);
  }
}
