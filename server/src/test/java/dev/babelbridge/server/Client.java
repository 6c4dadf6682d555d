package dev.babelbridge.server;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.babelbridge.internal.json.Fields;
import dev.babelbridge.internal.json.Json;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublisher;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;

/** Calls a server that it owns, and holds every answer to the OpenAPI description. */
record Client(BabelServer server) implements AutoCloseable {
  private static final HttpClient HTTP =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

  record Answer(HttpResponse<byte[]> response) {
    Answer expect(int status) {
      assertThat(status()).as("%s gave %.500s", response.uri(), text()).isEqualTo(status);
      return this;
    }

    int status() {
      return response.statusCode();
    }

    String header(String name) {
      return response.headers().firstValue(name).orElse(null);
    }

    byte[] bytes() {
      return response.body();
    }

    String text() {
      return new String(bytes(), UTF_8);
    }

    Fields json() {
      return Fields.parse(text());
    }

    String code() {
      return expect(200).json().string("code");
    }

    List<Fields> media() {
      return expect(200).json().objects("media");
    }

    Fields error(int status) {
      return expect(status).json().optionalObject("error").orElseThrow();
    }

    String message(int status) {
      return error(status).string("message");
    }
  }

  static void await(Callable<Boolean> condition) throws Exception {
    long end = System.nanoTime() + TimeUnit.MINUTES.toNanos(3);
    while (!condition.call()) {
      assertThat(System.nanoTime()).as("the condition never came true").isLessThan(end);
      Thread.sleep(25);
    }
  }

  Client ready() throws Exception {
    await(() -> get("/readyz").status() == 200);
    return this;
  }

  Answer get(String path, String... headers) {
    return send("GET", path, BodyPublishers.noBody(), headers).join();
  }

  Answer without(String method, String path) {
    return send(method, path, BodyPublishers.noBody()).join();
  }

  Answer post(String path, String body, String... headers) {
    return send("POST", path, BodyPublishers.ofString(body), headers).join();
  }

  Answer transform(String code, String filename) {
    return start(code, filename, "null").join();
  }

  /** The options are JSON with single quotes. */
  Answer transform(String code, String filename, String options) {
    return start(code, filename, options).join();
  }

  CompletableFuture<Answer> start(String code, String filename, String options) {
    String body = Json.write(Map.of("code", code, "filename", filename));
    String more = ",\"options\":" + options.replace('\'', '"') + "}";
    return send(
        "POST", "/transform", BodyPublishers.ofString(body.substring(0, body.length() - 1) + more));
  }

  CompletableFuture<Answer> send(
      String method, String path, BodyPublisher body, String... headers) {
    HttpRequest.Builder request =
        HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + server.port() + path))
            .method(method, body);
    return HTTP.sendAsync(
            (headers.length == 0 ? request : request.headers(headers)).build(),
            HttpResponse.BodyHandlers.ofByteArray())
        .thenApply(Answer::new)
        .thenApply(OpenApi::check);
  }

  /** The whole response to a GET that an HTTP library would refuse or tidy up. */
  String raw(String target, String host) throws IOException {
    try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), server.port())) {
      String head =
          "GET " + target + " HTTP/1.1\r\nHost: " + host + "\r\nConnection: close\r\n\r\n";
      socket.getOutputStream().write(head.getBytes(UTF_8));
      return new String(socket.getInputStream().readAllBytes(), UTF_8);
    }
  }

  double metric(String series) {
    return get("/metrics")
        .text()
        .lines()
        .filter(line -> line.startsWith(series + " "))
        .mapToDouble(line -> Double.parseDouble(line.substring(series.length())))
        .sum();
  }

  @Override
  public void close() {
    server.close();
  }
}
