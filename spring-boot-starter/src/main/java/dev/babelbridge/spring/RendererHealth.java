package dev.babelbridge.spring;

import dev.babelbridge.inertia.Inertia;
import dev.babelbridge.ssr.Renderer;
import java.util.LinkedHashMap;
import java.util.Map;

/** The renderer's health, in terms that fit the health indicators of both Boot 3 and Boot 4. */
record RendererHealth(Renderer renderer, Inertia inertia) {
  /** Inertia's pages work whatever the renderer does, so that must not take traffic away. */
  String status() {
    if (!inertia.pages().isEmpty()) {
      return "UP";
    }
    return switch (renderer.health()) {
      case UP -> "UP";
      case OVERLOADED -> "OUT_OF_SERVICE";
      case DOWN -> "DOWN";
    };
  }

  Map<String, Object> details() {
    Renderer.Stats stats = renderer.stats();
    Map<String, Object> details = new LinkedHashMap<>();
    details.put("renderer", renderer.health().name());
    details.put("jit", stats.jit());
    details.put("contexts", stats.contexts());
    details.put("running", stats.running());
    details.put("waiting", stats.waiting());
    return details;
  }
}
