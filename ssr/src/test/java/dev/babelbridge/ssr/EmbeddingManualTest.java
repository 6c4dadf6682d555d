package dev.babelbridge.ssr;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.net.URI;
import java.net.URL;
import java.net.URLClassLoader;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Compiles the Java in docs/embedding.md, and runs its server. */
class EmbeddingManualTest {
  private static final String PROGRAM =
      """
      import com.sun.net.httpserver.*;
      import dev.babelbridge.ssr.*;
      import java.io.*;
      import java.net.*;
      import java.nio.file.*;
      import java.time.*;
      import java.util.*;
      import java.util.concurrent.*;

      public class Manual {
        public static Map.Entry<Integer, AutoCloseable> serve(Path dist, int port) throws Exception {
          %s
          return Map.entry(server.getAddress().getPort(), () -> { server.stop(0); renderer.close(); });
        }

        static void others() {
          {%s}
        }
      }
      """;

  private static final String APP =
      """
      export async function render({ request, props }) {
        if (request.url.endsWith('/throws')) throw new Error('no page');
        return `${request.method} ${props.customer} ${await request.text()}`;
      }
      """;

  @Test
  void theWholeServerServesPagesFormsAndFiles(@TempDir Path folder) throws Exception {
    String manual = Files.readString(Path.of(System.getProperty("checkout"), "docs/embedding.md"));
    List<String> snippets =
        Pattern.compile("(?s)```java\n(.*?)```")
            .matcher(manual)
            .results()
            .map(m -> m.group(1))
            .toList();
    String code =
        PROGRAM.formatted(
            snippets.get(0).replace("Path.of(\"dist\")", "dist"),
            String.join("}{", snippets.subList(1, snippets.size())));
    String source = Files.writeString(folder.resolve("Manual.java"), code).toString();
    ByteArrayOutputStream said = new ByteArrayOutputStream();
    assertThat(
            ToolProvider.getSystemJavaCompiler()
                .run(null, said, said, "-proc:none", "-encoding", "UTF-8", source))
        .as(said::toString)
        .isZero();

    Path dist = Bundles.ofCode(folder.resolve("dist"), APP);
    try (URLClassLoader loader = new URLClassLoader(new URL[] {folder.toUri().toURL()})) {
      Object served =
          loader
              .loadClass("Manual")
              .getMethod("serve", Path.class, int.class)
              .invoke(null, dist, 0);
      Map.Entry<?, ?> server = (Map.Entry<?, ?>) served;
      try (AutoCloseable running = (AutoCloseable) server.getValue()) {
        Object port = server.getKey();
        assertThat(send("GET", port + "/orders/7", "")).isEqualTo("200 GET Zoë ");
        assertThat(send("POST", port + "/orders/7", "é=1")).isEqualTo("200 POST Zoë é=1");
        assertThat(send("HEAD", port + "/orders/7", "")).isEqualTo("200 ");
        assertThat(send("GET", port + "/throws", "")).isEqualTo("500 ");
        assertThat(send("GET", port + "/assets/app-1.js", "")).isEqualTo("200 go()");
        assertThat(send("GET", port + "/assets/app-0.js", "")).isEqualTo("404 ");
      }
    }
  }

  private static String send(String method, String portAndPath, String body) throws Exception {
    HttpRequest request =
        HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + portAndPath))
            .method(method, HttpRequest.BodyPublishers.ofString(body))
            .build();
    HttpResponse<String> response =
        HttpClient.newHttpClient().send(request, HttpResponse.BodyHandlers.ofString());
    return response.statusCode() + " " + response.body();
  }
}
