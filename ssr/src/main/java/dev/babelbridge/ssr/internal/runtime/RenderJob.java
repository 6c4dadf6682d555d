package dev.babelbridge.ssr.internal.runtime;

import dev.babelbridge.ssr.internal.format.Bundle;
import java.time.Duration;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;

/**
 * One render.
 *
 * @param unreadBody gives the request's body, if that is read only when the app asks for it
 * @param visitorJson those of the nonce, locale, CSRF token and errors that the host has
 * @param fetcher answers its calls of {@code fetch}
 * @param output takes its page
 */
public record RenderJob(
    Bundle bundle,
    Request request,
    @Nullable Callable<byte[]> unreadBody,
    @Nullable String view,
    String propsJson,
    String visitorJson,
    Duration timeout,
    @Nullable Fetcher fetcher,
    PageBuffer output) {

  /** A request for a page, or one that a page makes. */
  public record Request(String method, String url, HttpMessage message) {}

  /** What the host answers to {@code fetch}. */
  public record Response(int status, HttpMessage message) {}

  /** Runs on a thread of its own, and is interrupted when its answer is no longer wanted. */
  public interface Fetcher {
    Response fetch(Request request) throws Exception;
  }
}
