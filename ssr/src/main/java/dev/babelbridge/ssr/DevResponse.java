package dev.babelbridge.ssr;

import dev.babelbridge.ssr.internal.dev.DevRoutes;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Map;

/** What dev mode answers to a request of its own, from {@link Renderer#devResponse}. */
public final class DevResponse {
  private final DevRoutes.Answer answer;

  DevResponse(DevRoutes.Answer answer) {
    this.answer = answer;
  }

  /** The HTTP status. */
  public int status() {
    return answer.status();
  }

  /** The headers to send. */
  public Map<String, String> headers() {
    return answer.headers();
  }

  /**
   * Writes the body, and leaves the stream open. One of the type {@code text/event-stream} is
   * flushed after each event, and goes on until the renderer is closed or this thread is
   * interrupted.
   *
   * @throws IOException if writing fails, as when the page is gone
   */
  public void writeTo(OutputStream out) throws IOException {
    answer.body().writeTo(out);
  }
}
