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

  @Test
  void theWholeServerServesAPageAndAFile(@TempDir Path folder) throws Exception {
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

    Path dist =
        Bundles.ofCode(folder.resolve("dist"), "export const render = ({props}) => props.customer");
    try (URLClassLoader loader = new URLClassLoader(new URL[] {folder.toUri().toURL()})) {
      Object served =
          loader
              .loadClass("Manual")
              .getMethod("serve", Path.class, int.class)
              .invoke(null, dist, 0);
      Map.Entry<?, ?> server = (Map.Entry<?, ?>) served;
      try (AutoCloseable running = (AutoCloseable) server.getValue()) {
        assertThat(get(server.getKey() + "/orders/7")).isEqualTo("Zoë");
        assertThat(get(server.getKey() + "/assets/app-1.js")).isEqualTo("go()");
      }
    }
  }

  private static String get(String portAndPath) throws Exception {
    HttpRequest request =
        HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + portAndPath)).build();
    return HttpClient.newHttpClient().send(request, HttpResponse.BodyHandlers.ofString()).body();
  }
}
