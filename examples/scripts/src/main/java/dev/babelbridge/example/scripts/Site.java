package dev.babelbridge.example.scripts;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpHandler;
import dev.babelbridge.MediaAsset;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The routes: the page, the same page without sizes, and the media that they refer to. */
record Site(AppScripts renderer) implements HttpHandler {
  private static final Pattern RANGE = Pattern.compile("bytes=(\\d{1,9})-(\\d{0,9})");

  @Override
  public void handle(HttpExchange exchange) throws IOException {
    try (exchange) {
      try {
        route(exchange, exchange.getRequestURI().getPath());
      } catch (RuntimeException e) {
        page(exchange, 500, FailurePage.of(e));
      }
    }
  }

  private void route(HttpExchange exchange, String path) throws IOException {
    if (path.equals("/") || path.equals("/unsized")) {
      page(exchange, 200, renderer.render(path.equals("/")));
      return;
    }
    Optional<MediaAsset> asset = renderer.media(path);
    if (asset.isPresent()) {
      media(exchange, asset.get());
    } else {
      page(exchange, 404, FailurePage.of("Not found", path, ""));
    }
  }

  private static void page(HttpExchange exchange, int status, String html) throws IOException {
    exchange.getResponseHeaders().set("Content-Type", "text/html; charset=utf-8");
    exchange.getResponseHeaders().set("Cache-Control", "no-store");
    send(exchange, status, html.getBytes(UTF_8));
  }

  private static void media(HttpExchange exchange, MediaAsset asset) throws IOException {
    byte[] bytes = Files.readAllBytes(asset.source());
    Headers headers = exchange.getResponseHeaders();
    headers.set("Content-Type", asset.mime());
    headers.set(
        "Cache-Control", asset.hash().isPresent() ? "max-age=31536000, immutable" : "no-cache");
    // An SVG that is opened by itself must not run scripts.
    headers.set("Content-Security-Policy", "script-src 'none'");

    // Safari plays no video without ranges. A server may ignore any other form of the header.
    String asked = Objects.requireNonNullElse(exchange.getRequestHeaders().getFirst("Range"), "");
    Matcher range = RANGE.matcher(asked);
    if (range.matches()) {
      int first = Integer.parseInt(range.group(1));
      int last = range.group(2).isEmpty() ? bytes.length : Integer.parseInt(range.group(2));
      last = Math.min(last, bytes.length - 1);
      if (first <= last) {
        headers.set("Content-Range", "bytes " + first + "-" + last + "/" + bytes.length);
        send(exchange, 206, Arrays.copyOfRange(bytes, first, last + 1));
        return;
      }
    }
    send(exchange, 200, bytes);
  }

  private static void send(HttpExchange exchange, int status, byte[] body) throws IOException {
    boolean head = exchange.getRequestMethod().equals("HEAD");
    exchange.sendResponseHeaders(status, head ? -1 : body.length);
    if (!head) {
      exchange.getResponseBody().write(body);
    }
  }
}
