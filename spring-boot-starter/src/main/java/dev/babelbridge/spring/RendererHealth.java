package dev.babelbridge.spring;

import dev.babelbridge.ssr.Renderer;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;

/** The renderer's health, in terms that fit the health indicators of both Boot 3 and Boot 4. */
final class RendererHealth implements RenderListener {
  private final Renderer renderer;
  private volatile String lastOutcome = "";

  RendererHealth(Renderer renderer) {
    this.renderer = renderer;
  }

  @Override
  public void rendered(String view, String outcome, Duration time) {
    lastOutcome = outcome;
  }

  String status() {
    String outcome = lastOutcome;
    if (outcome.equals("busy") && renderer.stats().running() > 0) {
      return "OUT_OF_SERVICE";
    }
    return outcome.equals("bundle") ? "DOWN" : "UP";
  }

  Map<String, Object> details() {
    Renderer.Stats stats = renderer.stats();
    Map<String, Object> details = new LinkedHashMap<>();
    details.put("jit", stats.jit());
    details.put("contexts", stats.contexts());
    details.put("running", stats.running());
    details.put("waiting", stats.waiting());
    return details;
  }
}
