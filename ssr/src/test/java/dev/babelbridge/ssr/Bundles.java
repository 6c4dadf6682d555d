package dev.babelbridge.ssr;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;

/** Bundles that are written by hand, and what Node renders from a bundle. */
final class Bundles {
  static final Path FIXTURES =
      Path.of(System.getProperty("checkout"), "test-fixtures/ssr").normalize();

  private Bundles() {}

  static Path ofFixture(Path folder, String name) throws IOException {
    return ofCode(folder, Files.readString(FIXTURES.resolve("renderer").resolve(name)));
  }

  static Path ofCode(Path folder, String serverCode) throws IOException {
    Files.createDirectories(folder.resolve("public/assets"));
    Files.createDirectories(folder.resolve("server"));
    Files.writeString(folder.resolve("server/index.mjs"), serverCode);
    Files.writeString(folder.resolve("public/assets/app-1.js"), "go()");
    Files.writeString(
        folder.resolve("manifest.json"),
        """
        {"version": 1, "server": "server/index.mjs", "scripts": ["/assets/app-1.js"], "styles": [],
         "public": {"/assets/app-1.js": {"size": 4, "digest": "abc", "immutable": true}}}
        """);
    return folder;
  }

  static PageRequest.Builder view(String name) {
    return PageRequest.builder(URI.create("https://shop.example/orders/7?tab=a")).view(name);
  }

  static String renderInNode(Path bundle, URI uri, String view, String propsJson)
      throws IOException, InterruptedException {
    String script = FIXTURES.resolve("render-in-node.js").toString();
    Process node =
        new ProcessBuilder("node", script, bundle.toString(), uri.toString(), view)
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start();
    try (OutputStream in = node.getOutputStream()) {
      in.write(propsJson.getBytes(UTF_8));
    }
    String html = new String(node.getInputStream().readAllBytes(), UTF_8);
    assertThat(node.waitFor()).as("Node's exit code").isZero();
    return html;
  }
}
