package dev.babelbridge.server;

import static io.javalin.http.HandlerType.GET;
import static io.javalin.http.HandlerType.HEAD;
import static io.javalin.http.HandlerType.POST;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import io.javalin.http.Handler;
import io.javalin.http.HandlerType;
import io.javalin.http.HttpStatus;
import io.javalin.http.NotFoundResponse;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Objects;

/** Which code answers which request. openapi.json describes the same table. */
final class Routes {
  private static final String PAGE_POLICY =
      "default-src 'self'; img-src 'self' data:; base-uri 'none'; form-action 'none';"
          + " frame-ancestors 'none'";

  private final Exchanges exchanges;
  private final ModuleRoute modules;
  private final MediaRoute media;
  private final List<Route> table;

  /** A path as Javalin writes it. A route for GET also answers HEAD. */
  record Route(HandlerType method, String path, Handler handler) {
    /** The path as OpenAPI writes it. */
    String template() {
      return path.replace('<', '{').replace('>', '}');
    }
  }

  Routes(
      Callers callers,
      Metrics metrics,
      Readiness readiness,
      JsonRoutes json,
      ModuleRoute modules,
      MediaRoute media) {
    this.exchanges = new Exchanges(callers, metrics);
    this.modules = modules;
    this.media = media;
    Handler ready =
        http -> {
          readiness.check();
          status(http, Answers.TEXT, "ready\n");
        };
    this.table =
        List.of(
            new Route(POST, "/transform", json::transform),
            new Route(POST, "/config", json::config),
            new Route(GET, ModuleRoute.PREFIX + "<path>", this::module),
            new Route(GET, "/healthz", http -> status(http, Answers.TEXT, "ok\n")),
            new Route(GET, "/readyz", ready),
            new Route(GET, "/metrics", http -> status(http, Metrics.CONTENT_TYPE, metrics.text())),
            new Route(GET, "/openapi.json", resource("openapi.json", Answers.JSON)),
            new Route(GET, "/", resource("playground.html", "text/html; charset=utf-8")),
            new Route(GET, "/playground.js", resource("playground.js", Answers.SCRIPT)),
            new Route(GET, "/playground.css", resource("playground.css", "text/css")),
            new Route(GET, "/<src>", this::media));
  }

  List<Route> table() {
    return table;
  }

  void addTo(RoutesConfig router) {
    for (Route route : table) {
      String label = route.template();
      Handler handler = http -> exchanges.handle(http, label, route.handler());
      router.addHttpHandler(route.method(), route.path(), handler);
      if (route.method().equals(GET)) {
        router.addHttpHandler(HEAD, route.path(), handler);
      }
    }
    router.exception(
        NotFoundResponse.class, (unmatched, http) -> exchanges.handle(http, "none", this::refuse));
  }

  /** A project may keep its images in a folder called modules, too. */
  private void module(Context http) throws IOException {
    String path = UrlPaths.decode(http.path());
    if (ModuleRoute.isSource(path)) {
      modules.serve(http, path.substring(ModuleRoute.PREFIX.length()));
    } else if (!media.serve(http, path)) {
      throw new Rejection(
          HttpStatus.NOT_FOUND,
          Rejection.quote(path) + " does not end as a source file does, such as in .js or .tsx");
    }
  }

  private void media(Context http) throws IOException {
    if (!media.serve(http, UrlPaths.decode(http.path()))) {
      refuse(http);
    }
  }

  private void refuse(Context http) {
    String path = UrlPaths.decode(http.path());
    HandlerType method = http.method().equals(HEAD) ? GET : http.method();
    for (Route route : table) {
      boolean matches = route.path().equals(path) || route.path().equals(parent(path) + "<path>");
      if (matches && !route.method().equals(method)) {
        String allowed = route.method().equals(GET) ? "GET, HEAD" : route.method().name();
        http.header("Allow", allowed);
        throw new Rejection(HttpStatus.METHOD_NOT_ALLOWED, "This route takes " + allowed);
      }
    }
    throw new Rejection(
        HttpStatus.NOT_FOUND,
        Rejection.quote(path)
            + " is not a route, nor media that a transform referred to and that still exists");
  }

  /** The first segment, with a slash on either side. */
  private static String parent(String path) {
    return path.substring(0, path.indexOf('/', 1) + 1);
  }

  private static void status(Context http, String type, String text) throws IOException {
    Answers.send(http.header("Cache-Control", "no-store"), type, text.getBytes(UTF_8));
  }

  private static Handler resource(String name, String type) {
    try (InputStream in = Objects.requireNonNull(Routes.class.getResourceAsStream(name), name)) {
      byte[] content = in.readAllBytes();
      return http ->
          Answers.sendTagged(http.header("Content-Security-Policy", PAGE_POLICY), type, content);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
