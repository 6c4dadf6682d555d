package dev.babelbridge.cli;

import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.regex.Pattern;

/** The {@code preview} command, running in a thread until it is closed. */
final class RunningPreview implements AutoCloseable {
  private static final Pattern LISTENING = Pattern.compile("Listening on (\\S+)\\R");

  final URI uri;
  private final Thread thread;
  private final HttpClient client =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

  RunningPreview(Project project, String flags) {
    this(project, 0, flags);
  }

  RunningPreview(Project project, int port, String flags) {
    project.out.reset();
    thread = new Thread(() -> project.run("preview --port " + port + " --contexts 1 " + flags));
    thread.start();
    await()
        .atMost(Duration.ofMinutes(3))
        .failFast(() -> !thread.isAlive())
        .until(() -> LISTENING.matcher(project.out.toString(StandardCharsets.UTF_8)).find());
    uri =
        URI.create(
            LISTENING.matcher(project.out.toString(StandardCharsets.UTF_8)).replaceFirst("$1"));
  }

  /** A project that has esbuild and React. */
  static Project withPackages(Path folder) throws IOException {
    Files.createDirectories(folder);
    Files.createSymbolicLink(
        folder.resolve("node_modules"), Project.CHECKOUT.resolve("test-fixtures/ssr/node_modules"));
    return new Project(folder);
  }

  HttpRequest.Builder request(String path) {
    return HttpRequest.newBuilder(uri.resolve(path)).timeout(Duration.ofMinutes(2));
  }

  HttpResponse<String> send(HttpRequest.Builder request) throws IOException, InterruptedException {
    return client.send(request.build(), HttpResponse.BodyHandlers.ofString());
  }

  HttpResponse<String> get(String path) throws IOException, InterruptedException {
    return send(request(path));
  }

  /** Sends a request as it stands, which HttpClient would mend or refuse. */
  Socket open(String target, String host) throws IOException {
    Socket socket = new Socket(uri.getHost(), uri.getPort());
    socket.setSoTimeout(120_000);
    String head = "GET " + target + " HTTP/1.1\r\nHost: " + host + "\r\nConnection: close\r\n\r\n";
    socket.getOutputStream().write(head.getBytes(StandardCharsets.UTF_8));
    return socket;
  }

  String raw(String target, String host) throws IOException {
    try (Socket socket = open(target, host)) {
      return new String(socket.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    }
  }

  @Override
  public void close() throws InterruptedException {
    thread.interrupt();
    thread.join();
  }
}
