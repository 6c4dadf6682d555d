package dev.babelbridge.spring;

import dev.babelbridge.inertia.Inertia;
import java.time.Duration;

/** Hears of each view that was rendered or refused. */
interface RenderListener {
  /**
   * Called when the last byte is written, or the render has failed.
   *
   * @param outcome {@code success}, {@code cached}, {@code disconnected}, or the kind of the {@code
   *     RenderException} in lower case
   */
  void rendered(String view, String outcome, Duration time);

  /** Called for an Inertia page that was to be rendered on the server. */
  void firstVisit(Inertia.Render render);
}
