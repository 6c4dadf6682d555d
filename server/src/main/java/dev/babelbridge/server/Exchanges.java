package dev.babelbridge.server;

import io.javalin.http.Context;
import io.javalin.http.Handler;
import io.javalin.http.HttpStatus;
import java.io.IOException;
import java.io.InputStream;
import org.eclipse.jetty.ee10.servlet.ServletContextRequest;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** What happens around every route: the caller is checked, a failure answered, and all counted. */
final class Exchanges {
  private static final Logger LOG = LoggerFactory.getLogger(BabelServer.class);

  /** How much of a refused body is read and dropped. */
  private static final long LONGEST_DRAIN = 64L << 20;

  private final Callers callers;
  private final Metrics metrics;

  Exchanges(Callers callers, Metrics metrics) {
    this.callers = callers;
    this.metrics = metrics;
  }

  void handle(Context http, String route, Handler handler) {
    long start = System.nanoTime();
    try {
      http.header("X-Content-Type-Options", "nosniff");
      callers.check(http);
      handler.handle(http);
    } catch (Rejection e) {
      reject(http, e);
    } catch (IOException callerLeftOrFileChanged) {
      abort(http, callerLeftOrFileChanged);
    } catch (Exception e) {
      LOG.error("Cannot answer a request for {}", route, e);
      reject(http, new Rejection(HttpStatus.INTERNAL_SERVER_ERROR, "The server's log says why"));
    } finally {
      metrics.answered(route, http.statusCode(), System.nanoTime() - start);
    }
  }

  private static void reject(Context http, Rejection rejection) {
    HttpStatus status = rejection.status();
    http.status(status).removeHeader("ETag").header("Cache-Control", "no-store");
    if (status == HttpStatus.TOO_MANY_REQUESTS || status == HttpStatus.SERVICE_UNAVAILABLE) {
      http.header("Retry-After", "1");
    }
    try {
      Answers.send(http, Answers.JSON, rejection.json());
      drain(http);
    } catch (IOException e) {
      abort(http, e);
    }
  }

  /**
   * Many clients read no answer until they have sent the whole body, and would see only a reset if
   * the connection were closed under them.
   */
  private static void drain(Context http) throws IOException {
    if (http.header("Expect") != null) {
      return;
    }
    InputStream body = http.bodyInputStream();
    for (long left = LONGEST_DRAIN; left > 0 && body.read() >= 0; ) {
      left -= 1 + body.skip(left);
    }
  }

  /** Cuts the connection, so that a part of a body cannot pass for all of it. */
  private static void abort(Context http, IOException cause) {
    ServletContextRequest.getServletContextRequest(http.req())
        .getConnectionMetaData()
        .getConnection()
        .getEndPoint()
        .close(cause);
  }
}
