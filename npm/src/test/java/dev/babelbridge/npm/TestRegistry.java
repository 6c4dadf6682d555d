package dev.babelbridge.npm;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpHandler;
import com.sun.net.httpserver.HttpServer;
import dev.babelbridge.internal.json.Json;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/** An npm registry on loopback. */
final class TestRegistry implements AutoCloseable {
  record Request(String url, String login, String proxyLogin) {}

  final List<Request> requests = new CopyOnWriteArrayList<>();
  final Map<String, HttpHandler> routes = new ConcurrentHashMap<>();
  private final Map<String, Map<String, Object>> versions = new HashMap<>();
  private final ExecutorService threads = Executors.newCachedThreadPool();
  private final HttpServer server;

  TestRegistry() throws IOException {
    this(HttpServer.create());
  }

  TestRegistry(HttpServer server) throws IOException {
    this.server = server;
    server.bind(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    server.setExecutor(threads);
    server.createContext(
        "/",
        exchange -> {
          try (exchange) {
            requests.add(
                new Request(
                    exchange.getRequestURI().toString(),
                    exchange.getRequestHeaders().getFirst("Authorization"),
                    exchange.getRequestHeaders().getFirst("Proxy-Authorization")));
            routes.getOrDefault(exchange.getRequestURI().getPath(), status(404)).handle(exchange);
          }
        });
    server.start();
  }

  String host() {
    return "127.0.0.1:" + server.getAddress().getPort();
  }

  String url() {
    return "http://" + host() + "/";
  }

  Archive publish(Archive archive) {
    return publish(archive, archive.path());
  }

  Archive publish(Archive archive, String path) {
    routes.put(path, bytes(archive.bytes()));
    Map<String, Object> listed = new HashMap<>(archive.manifest);
    listed.put(
        "dist", Map.of("tarball", url() + path.substring(1), "integrity", archive.integrity()));
    Map<String, Object> all = versions.computeIfAbsent(archive.name, name -> new HashMap<>());
    all.put(archive.version, listed);
    Object metadata =
        Map.of(
            "name", archive.name, "versions", all, "dist-tags", Map.of("latest", archive.version));
    routes.put("/" + archive.name, bytes(Json.write(metadata).getBytes(UTF_8)));
    return archive;
  }

  static HttpHandler bytes(byte[] body) {
    return exchange -> {
      exchange.sendResponseHeaders(200, body.length);
      exchange.getResponseBody().write(body);
    };
  }

  static HttpHandler status(int status) {
    return exchange -> exchange.sendResponseHeaders(status, -1);
  }

  static HttpHandler redirect(String location) {
    return exchange -> {
      exchange.getResponseHeaders().add("Location", location);
      exchange.sendResponseHeaders(302, -1);
    };
  }

  /** Sends a few bytes, and then nothing until the registry closes. */
  static void stall(HttpExchange exchange) throws IOException {
    exchange.sendResponseHeaders(200, 1000);
    exchange.getResponseBody().write(new byte[10]);
    exchange.getResponseBody().flush();
    try {
      Thread.sleep(60_000);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  @Override
  public void close() {
    threads.shutdownNow();
    server.stop(0);
  }
}
