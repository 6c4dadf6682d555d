package dev.babelbridge.spring;

import dev.babelbridge.ssr.Bundler;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.net.http.HttpResponse.BodyHandler;
import java.net.http.HttpResponse.BodyHandlers;
import java.nio.file.Path;
import java.time.Duration;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.context.ConfigurableApplicationContext;

/** {@link TestApplication} on a free port of loopback, with the app in {@code src/test/js}. */
final class RunningApplication implements AutoCloseable {
  private static final HttpClient CLIENT =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
  private static final Path BUNDLE = bundle();

  private final ConfigurableApplicationContext context;

  RunningApplication(String... properties) {
    this.context =
        new SpringApplicationBuilder(TestApplication.class)
            .properties(
                "server.address=127.0.0.1",
                "server.port=0",
                "server.shutdown=immediate",
                "spring.main.banner-mode=off",
                "logging.level.root=off",
                "babel-bridge.bundle=" + BUNDLE,
                "babel-bridge.contexts=1",
                "babel-bridge.timeout=3m")
            .properties(properties)
            .run();
  }

  private static Path bundle() {
    try (Bundler bundler =
        Bundler.builder()
            .project(Path.of("src/test/js"))
            .server(Path.of("server.js"))
            .client(Path.of("client.js"))
            .baseUrl("/shop/")
            .out(Path.of("target/test-bundle").toAbsolutePath())
            .build()) {
      return bundler.bundle().folder();
    }
  }

  <T> T bean(Class<T> type) {
    return context.getBean(type);
  }

  int port() {
    return context.getEnvironment().getRequiredProperty("local.server.port", Integer.class);
  }

  HttpRequest.Builder request(String path, String... headers) {
    HttpRequest.Builder request =
        HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + port() + path))
            .timeout(Duration.ofMinutes(3));
    return headers.length == 0 ? request : request.headers(headers);
  }

  HttpResponse<String> get(String path, String... headers) {
    return send(request(path, headers), BodyHandlers.ofString());
  }

  HttpResponse<String> send(String method, String path, String type, String body) {
    return send(
        request(path, "Content-Type", type)
            .method(method, HttpRequest.BodyPublishers.ofString(body)),
        BodyHandlers.ofString());
  }

  <T> HttpResponse<T> send(HttpRequest.Builder request, BodyHandler<T> body) {
    try {
      return CLIENT.send(request.build(), body);
    } catch (IOException | InterruptedException e) {
      throw new AssertionError(e);
    }
  }

  @Override
  public void close() {
    context.close();
  }
}
