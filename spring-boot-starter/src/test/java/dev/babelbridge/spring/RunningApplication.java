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
import java.util.function.Supplier;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.util.function.SingletonSupplier;

/**
 * An application on a free port of loopback: {@link TestApplication} with the app in {@code
 * src/test/js}, or {@link PagesApplication}.
 */
final class RunningApplication implements AutoCloseable {
  private static final HttpClient CLIENT =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
  private static final Supplier<Path> OWN_RENDER = SingletonSupplier.of(RunningApplication::bundle);
  private static final Supplier<Path> PAGES = SingletonSupplier.of(RunningApplication::bundlePages);

  private final ConfigurableApplicationContext context;

  RunningApplication(String... properties) {
    this(OWN_RENDER.get(), new Class<?>[] {TestApplication.class}, properties);
  }

  /** With more beans. */
  RunningApplication(Class<?> configuration, String... properties) {
    this(OWN_RENDER.get(), new Class<?>[] {TestApplication.class, configuration}, properties);
  }

  static RunningApplication withPages(String... properties) {
    return new RunningApplication(PAGES.get(), new Class<?>[] {PagesApplication.class}, properties);
  }

  static Path pagesBundle() {
    return PAGES.get();
  }

  private static Path bundlePages() {
    try (Bundler bundler =
        Bundler.builder()
            .project(Path.of("../test-fixtures/ssr/inertia"))
            .out(Path.of("target/pages-bundle").toAbsolutePath())
            .build()) {
      return bundler.bundle().folder();
    }
  }

  private RunningApplication(Path bundle, Class<?>[] sources, String... properties) {
    this.context =
        new SpringApplicationBuilder(sources)
            .properties(
                "server.address=127.0.0.1",
                "server.port=0",
                "server.shutdown=immediate",
                "spring.main.banner-mode=off",
                "logging.level.root=off",
                "babel-bridge.bundle=" + bundle,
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
