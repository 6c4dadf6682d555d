package dev.babelbridge.server.routes;

import dev.babelbridge.server.compile.Metrics;
import dev.babelbridge.server.http.Exchange;
import dev.babelbridge.server.http.HttpError;
import dev.babelbridge.server.http.HttpListener;
import java.io.IOException;
import org.eclipse.jetty.http.HttpStatus;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** What happens around every route: the caller is checked, a failure answered, and all counted. */
public final class Dispatcher implements HttpListener.CheckingHandler {
  private static final Logger LOG = LoggerFactory.getLogger("dev.babelbridge.server.BabelServer");

  private final Routes routes;
  private final Metrics metrics;

  public Dispatcher(Routes routes, Metrics metrics) {
    this.routes = routes;
    this.metrics = metrics;
  }

  @Override
  public void handle(Exchange http, Runnable hostCheck) {
    long start = System.nanoTime();
    Routes.Route route = routes.find(http);
    try {
      http.setHeader("X-Content-Type-Options", "nosniff");
      hostCheck.run();
      if (http.method().equals("POST") && isFromOtherOrigin(http)) {
        throw HttpError.forbidden("This server takes no POST from a page of another origin");
      }
      route.handler().handle(http);
    } catch (HttpError e) {
      refuse(http, e);
    } catch (IOException callerLeftOrFileChanged) {
      http.abort(callerLeftOrFileChanged);
    } catch (RuntimeException e) {
      LOG.error("Cannot answer a request for {}", route.template(), e);
      refuse(
          http, new HttpError(HttpStatus.INTERNAL_SERVER_ERROR_500, "The server's log says why"));
    } finally {
      metrics.answered(route.template(), http.status(), System.nanoTime() - start);
    }
  }

  private static void refuse(Exchange http, HttpError error) {
    try {
      http.send(error);
    } catch (IOException e) {
      http.abort(e);
    }
  }

  private static boolean isFromOtherOrigin(Exchange http) {
    String site = http.header("Sec-Fetch-Site");
    if (site != null) {
      return !site.equals("same-origin") && !site.equals("none");
    }
    String origin = http.header("Origin");
    return origin != null && !origin.endsWith("://" + http.header("Host"));
  }
}
