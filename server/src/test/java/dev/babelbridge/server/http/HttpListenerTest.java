package dev.babelbridge.server.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Static files, gzip and the Host check, with no Babel behind them. */
class HttpListenerTest {
  private static final HttpClient HTTP =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
  private static final String SCRIPT = "console.log('é');\n".repeat(40_000);

  private static HttpListener listener;

  @BeforeAll
  static void start(@TempDir Path folder) throws Exception {
    Map<String, TaggedBody> files =
        Map.of(
            "/a%20b.js",
                body(
                    Files.writeString(folder.resolve("a b.js"), SCRIPT),
                    "text/javascript;charset=utf-8"),
            "/empty.css", body(Files.createFile(folder.resolve("empty.css")), "text/css"),
            "/a.PNG", body(Files.write(folder.resolve("a.PNG"), new byte[5000]), "image/png"));
    listener =
        HttpListener.builder()
            .port(0)
            .start(
                (request, response, callback) -> {
                  FileSender.send(
                      files.get(request.getHttpURI().getPath()),
                      "no-cache",
                      request,
                      response,
                      callback);
                  return true;
                });
  }

  private static TaggedBody body(Path file, String type) throws IOException {
    return new TaggedBody(
        type, "version-1", Files.size(file), true, TaggedBody.Bytes.of(file, () -> true));
  }

  @AfterAll
  static void stop() {
    listener.close();
  }

  private static HttpResponse<byte[]> get(String path, String... headers) throws Exception {
    HttpRequest.Builder request = HttpRequest.newBuilder(listener.uri().resolve(path));
    return HTTP.send(
        (headers.length == 0 ? request : request.headers(headers)).build(),
        HttpResponse.BodyHandlers.ofByteArray());
  }

  private static String header(HttpResponse<?> response, String name) {
    return response.headers().firstValue(name).orElse(null);
  }

  private static String raw(String target, String host) throws IOException {
    try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), listener.uri().getPort())) {
      String head =
          "GET " + target + " HTTP/1.1\r\nHost: " + host + "\r\nConnection: close\r\n\r\n";
      socket.getOutputStream().write(head.getBytes(UTF_8));
      return new String(socket.getInputStream().readAllBytes(), UTF_8);
    }
  }

  @Test
  void compressesTextForThoseWhoAsk() throws Exception {
    HttpResponse<byte[]> plain = get("/a%20b.js");
    assertThat(plain.body()).asString(UTF_8).isEqualTo(SCRIPT);
    assertThat(header(plain, "Content-Type")).isEqualTo("text/javascript;charset=utf-8");

    HttpResponse<byte[]> packed = get("/a%20b.js", "Accept-Encoding", "br, gzip");
    assertThat(header(packed, "Content-Encoding")).isEqualTo("gzip");
    assertThat(packed.headers().allValues("Vary")).containsExactly("Accept-Encoding");
    assertThat(new GZIPInputStream(new ByteArrayInputStream(packed.body())).readAllBytes())
        .isEqualTo(plain.body());
    assertThat(header(packed, "ETag")).isNotEqualTo(header(plain, "ETag"));

    for (String etag : List.of(header(packed, "ETag"), header(plain, "ETag"))) {
      for (String held : List.of(etag, "\"other\", " + etag)) {
        HttpResponse<byte[]> again =
            get("/a%20b.js", "Accept-Encoding", "gzip", "If-None-Match", held);
        assertThat(again.statusCode()).isEqualTo(304);
        assertThat(header(again, "ETag")).isEqualTo(etag);
      }
    }
  }

  @Test
  void compressesNeitherImagesNorRanges() throws Exception {
    HttpResponse<byte[]> image = get("/a.PNG", "Accept-Encoding", "gzip");
    assertThat(header(image, "Content-Type")).isEqualTo("image/png");
    assertThat(image.body()).hasSize(5000);
    HttpResponse<byte[]> part =
        get("/a%20b.js", "Accept-Encoding", "gzip", "Range", "bytes=0-1899");
    assertThat(part.statusCode()).isEqualTo(206);
    assertThat(part.body()).asString(UTF_8).isEqualTo(SCRIPT.substring(0, 1800));
  }

  @Test
  void servesAnEmptyFile() throws Exception {
    assertThat(get("/empty.css").statusCode()).isEqualTo(200);
    assertThat(get("/empty.css", "Range", "bytes=0-").statusCode()).isEqualTo(416);
  }

  @Test
  void answersOnlyToItsOwnNames() throws Exception {
    assertThat(raw("/empty.css", "localhost")).startsWith("HTTP/1.1 200");
    assertThat(raw("/empty.css", "other.test")).startsWith("HTTP/1.1 403").contains("--allow-host");
  }
}
