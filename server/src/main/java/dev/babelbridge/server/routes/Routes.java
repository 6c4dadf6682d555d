package dev.babelbridge.server.routes;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.babelbridge.TransformResult;
import dev.babelbridge.build.FileDigests;
import dev.babelbridge.build.SourceFiles;
import dev.babelbridge.server.compile.Compiler;
import dev.babelbridge.server.compile.Limits;
import dev.babelbridge.server.compile.Metrics;
import dev.babelbridge.server.compile.WarmUp;
import dev.babelbridge.server.files.Roots;
import dev.babelbridge.server.http.Exchange;
import dev.babelbridge.server.http.HttpError;
import dev.babelbridge.server.http.TaggedBody;
import dev.babelbridge.server.http.UrlPaths;
import dev.babelbridge.server.media.MediaUrls;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Objects;
import org.eclipse.jetty.http.HttpStatus;

/** Which code answers which request. openapi.json describes the same table. */
public final class Routes {
  private static final String PAGE_POLICY =
      "default-src 'self'; img-src 'self' data:; base-uri 'none'; form-action 'none';"
          + " frame-ancestors 'none'";

  private static final String GET = "GET";
  private static final String POST = "POST";

  private final ModuleRoute modules;
  private final MediaRoute media;
  private final List<Route> table;
  private final Route unmatched = new Route("", "none", this::refuse);

  /** Answers a request, or throws an {@link HttpError}. */
  public interface Handler {
    void handle(Exchange http) throws IOException;
  }

  /**
   * A route for GET also answers HEAD.
   *
   * @param template the path as OpenAPI writes it; a parameter takes all the rest of a path
   */
  public record Route(String method, String template, Handler handler) {
    boolean matches(String path) {
      int parameter = template.indexOf('{');
      return parameter < 0
          ? path.equals(template)
          : path.length() > parameter && path.regionMatches(0, template, 0, parameter);
    }
  }

  public Routes(
      Compiler compiler,
      MediaUrls urls,
      Roots roots,
      Limits limits,
      WarmUp warmUp,
      Metrics metrics) {
    this.modules = new ModuleRoute(compiler, roots, limits);
    this.media = new MediaRoute(urls);
    JsonRoutes json = new JsonRoutes(compiler, limits);
    Handler ready =
        http -> {
          warmUp.check();
          status(http, Exchange.TEXT, "ready\n");
        };
    this.table =
        List.of(
            new Route(POST, "/transform", json::transform),
            new Route(POST, "/config", json::config),
            new Route(GET, ModuleRoute.PREFIX + "{path}", this::module),
            new Route(GET, "/healthz", http -> status(http, Exchange.TEXT, "ok\n")),
            new Route(GET, "/readyz", ready),
            new Route(GET, "/metrics", http -> status(http, Metrics.CONTENT_TYPE, metrics.text())),
            new Route(GET, "/openapi.json", resource("openapi.json", Exchange.JSON)),
            new Route(GET, "/", resource("playground.html", "text/html;charset=utf-8")),
            new Route(GET, "/playground.js", resource("playground.js", Exchange.SCRIPT)),
            new Route(GET, "/playground.css", resource("playground.css", "text/css")),
            new Route(GET, "/{src}", this::media));
  }

  public List<Route> table() {
    return table;
  }

  Route find(Exchange http) {
    String method = method(http);
    for (Route route : table) {
      if (route.method().equals(method) && route.matches(http.rawPath())) {
        return route;
      }
    }
    return unmatched;
  }

  private static String method(Exchange http) {
    return http.method().equals("HEAD") ? GET : http.method();
  }

  static void noteCache(Exchange http, TransformResult result) {
    http.setHeader("Babel-Cache", result.cached() ? "hit" : "miss");
  }

  static TaggedBody tagged(String type, byte[] content) {
    String tag = TaggedBody.tagOf(FileDigests.ofBytes(content, "SHA-256"));
    return new TaggedBody(type, tag, content.length, false, TaggedBody.Bytes.of(content));
  }

  /** A project may keep its images in a folder called modules, too. */
  private void module(Exchange http) throws IOException {
    String path = UrlPaths.decode(http.rawPath());
    if (SourceFiles.isScript(path)) {
      modules.serve(http, path.substring(ModuleRoute.PREFIX.length()));
    } else if (!media.serve(http, path)) {
      throw new HttpError(
          HttpStatus.NOT_FOUND_404,
          HttpError.quote(path) + " does not end as a source file does, such as in .js or .tsx");
    }
  }

  private void media(Exchange http) throws IOException {
    if (!media.serve(http, UrlPaths.decode(http.rawPath()))) {
      refuse(http);
    }
  }

  private void refuse(Exchange http) {
    String path = UrlPaths.decode(http.rawPath());
    String method = method(http);
    for (Route route : table) {
      boolean matches =
          route.template().equals(path) || route.template().equals(parent(path) + "{path}");
      if (matches && !route.method().equals(method)) {
        String allowed = route.method().equals(GET) ? "GET, HEAD" : route.method();
        http.setHeader("Allow", allowed);
        throw new HttpError(HttpStatus.METHOD_NOT_ALLOWED_405, "This route takes " + allowed);
      }
    }
    throw new HttpError(
        HttpStatus.NOT_FOUND_404,
        HttpError.quote(path)
            + " is not a route, nor media that a transform referred to and that still exists");
  }

  /** The first segment, with a slash on either side. */
  private static String parent(String path) {
    return path.substring(0, path.indexOf('/', 1) + 1);
  }

  private static void status(Exchange http, String type, String text) throws IOException {
    http.setHeader("Cache-Control", "no-store").send(type, text.getBytes(UTF_8));
  }

  private static Handler resource(String name, String type) {
    try (InputStream in =
        Objects.requireNonNull(
            Routes.class.getResourceAsStream("/dev/babelbridge/server/" + name), name)) {
      TaggedBody content = tagged(type, in.readAllBytes());
      return http ->
          http.setHeader("Content-Security-Policy", PAGE_POLICY).send(content, "no-cache");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
