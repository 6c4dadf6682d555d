package dev.babelbridge.maven;

import dev.babelbridge.Babel;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/**
 * Carries the warm engine from module to module. The engine lives while a Babel that used it is
 * open, and Maven loads this class once per build, so the first such Babel is never closed. Its
 * threads do not keep the JVM alive.
 */
final class EngineKeeper {
  private static final AtomicReference<@Nullable Babel> KEPT = new AtomicReference<>();

  private EngineKeeper() {}

  static void release(Babel babel, boolean usedEngine) {
    if (!usedEngine || !KEPT.compareAndSet(null, babel)) {
      babel.close();
    }
  }
}
