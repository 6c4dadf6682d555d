package dev.babelbridge.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.net.Socket;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code bundle}, and then {@code preview} of that bundle with its sources gone. */
class PreviewTest {
  private static final String SERVER =
      """
      import video from './flight.mp4';
      import photo from './dawn.jpg';
      let aborted = 0;
      const stream = (then) => new Response(new ReadableStream({ start(page) {
        page.enqueue(new TextEncoder().encode('shell'));
        setTimeout(() => then(page), 100);
      } }), { headers: { 'content-type': 'text/html' } });
      export async function render({ request, assets }) {
        request.signal.addEventListener('abort', () => aborted++);
        switch (new URL(request.url).pathname) {
          case '/throw': throw new Error('a secret');
          case '/video': return video.src;
          case '/photo': return photo.srcSet;
          case '/script': return assets.scripts[0];
          case '/aborted': return `${aborted}`;
          case '/hang': return new Promise((done) => setTimeout(done, 1e7));
          case '/stall': return stream(() => setTimeout(() => {}, 1e7));
          case '/break': return stream((page) => page.error(new Error('midway')));
          case '/form': return new Response(`${request.method} ${await request.text()}`,
            { status: 201, headers: [['set-cookie', 'a=1'], ['set-cookie', 'b=2']] });
          default: return `page of ${request.url} for ${process.env.SHOP} in ${process.env.TOWN}`;
        }
      }
      """;

  @TempDir static Path temp;
  private static Project app;
  private static Project host;
  private static RunningPreview preview;
  private static List<Project.Run> builds;

  @BeforeAll
  static void start() throws IOException {
    app = RunningPreview.withPackages(temp.resolve("app"));
    app.write("src/server.js", SERVER);
    app.write("src/client.js", "alert(1); alert('" + "ab".repeat(1000) + "')");
    app.copy("examples/gallery/src/media/flight.mp4", "src/flight.mp4");
    app.copy("examples/gallery/src/media/dawn.jpg", "src/dawn.jpg");
    app.write(
        ".babelrc",
        "{\"plugins\": [[\"transform-media-imports\", {\"hash\": true, \"widths\": [40]}]]}");
    app.environment = Map.of("SHOP", "Ada");
    String command = "bundle --server src/server.js --client src/client.js --env SHOP";
    builds = List.of(app.run(command), app.run(command));
    host = new Project(Files.createDirectory(temp.resolve("host")));
    Files.move(app.path("dist"), host.path("site"));
    preview = new RunningPreview(host, "--bundle site --timeout 3600 --env TOWN=Ely");
  }

  @AfterAll
  static void stop() throws Exception {
    preview.close();
    Files.delete(app.path("node_modules"));
  }

  @Test
  void bundleSaysWhatItDid() {
    assertThat(builds.get(0).out()).contains("Bundled into dist: 2 sources, 0 from the cache (");
    assertThat(builds.get(1).out()).contains("Nothing changed in dist: 2 sources, 1 from the");
  }

  @Test
  void whatCannotStartGetsOneSentence() {
    Project.Run noEntry = app.run("bundle --server gone.js");
    assertThat(noEntry.status()).isEqualTo(1);
    assertThat(noEntry.err().lines()).containsExactly("gone.js: the server entry does not exist");
    Project.Run noBundle = app.run("preview --port 0");
    assertThat(noBundle.status()).isEqualTo(1);
    assertThat(noBundle.err()).hasLineCount(1).contains("manifest.json: no such file");
    assertThat(app.run("preview --port 0 --server gone.js").status()).isEqualTo(1);
    for (String wrong :
        List.of(
            "bundle --mode a/b",
            "bundle --server a.js --env a-b=c",
            "bundle --server a.js --base-url shop",
            "preview --bundle a --server a.js",
            "preview --timeout 0")) {
      assertThat(app.run(wrong).status()).as(wrong).isEqualTo(2);
    }
  }

  @Test
  void aRequestAndItsResponsePassThrough() throws Exception {
    HttpResponse<String> form =
        preview.send(preview.request("/form").POST(HttpRequest.BodyPublishers.ofString("é=1")));
    assertThat(form.statusCode()).isEqualTo(201);
    assertThat(form.body()).isEqualTo("POST é=1");
    assertThat(form.headers().allValues("set-cookie")).containsExactly("a=1", "b=2");
    assertThat(preview.raw("/a|b?q={1}%", "localhost:9"))
        .contains("page of http://localhost:9/a%7Cb?q=%7B1%7D%25 for Ada in Ely");
  }

  @Test
  void publicFilesAreImmutableAndHaveRanges() throws Exception {
    HttpResponse<String> script = preview.get(preview.get("/script").body());
    assertThat(script.body()).startsWith("alert(1)");
    assertThat(script.headers().firstValue("cache-control").orElseThrow()).contains("immutable");

    HttpRequest.Builder video = preview.request(preview.get("/video").body());
    HttpResponse<String> part = preview.send(video.copy().header("Range", "bytes=4-7"));
    assertThat(part.statusCode()).isEqualTo(206);
    assertThat(part.body()).isEqualTo("ftyp");
    String etag = part.headers().firstValue("etag").orElseThrow();
    assertThat(preview.send(video.header("If-None-Match", etag)).statusCode()).isEqualTo(304);
  }

  @Test
  void aScriptIsSentAsTheBundlesGzipCopyAndAMissingOneIsNoPage() throws Exception {
    String url = preview.get("/script").body();
    HttpRequest.Builder script = preview.request(url).header("Accept-Encoding", "br, gzip");
    HttpResponse<byte[]> packed =
        HttpClient.newHttpClient().send(script.build(), HttpResponse.BodyHandlers.ofByteArray());
    assertThat(packed.body()).isEqualTo(Files.readAllBytes(host.path("site/public" + url + ".gz")));
    assertThat(packed.headers().allValues("content-encoding")).containsExactly("gzip");
    assertThat(packed.headers().allValues("vary")).containsExactly("Accept-Encoding");
    assertThat(packed.headers().firstValue("content-type").orElseThrow()).contains("javascript");
    String etag = packed.headers().firstValue("etag").orElseThrow();
    HttpResponse<String> unchanged = preview.send(script.copy().header("If-None-Match", etag));
    assertThat(unchanged.statusCode()).isEqualTo(304);
    assertThat(unchanged.headers().firstValue("etag")).contains(etag);
    assertThat(preview.send(script.copy().header("Range", "bytes=0-4")).body()).isEqualTo("alert");
    assertThat(preview.send(script.setHeader("Accept-Encoding", "gzip;q=0")).body())
        .startsWith("alert(1)");

    assertThat(preview.get("/assets/client-GONE1234.js").statusCode()).isEqualTo(404);
  }

  @Test
  void resizedCopiesAreServedAsOriginalsAre() throws Exception {
    String srcSet = preview.get("/photo").body();
    assertThat(srcSet).contains(" 40w");
    for (String candidate : srcSet.split(", ", -1)) {
      HttpResponse<String> image = preview.get(candidate.split(" ", -1)[0]);
      assertThat(image.headers().firstValue("content-type")).contains("image/jpeg");
      assertThat(image.headers().firstValue("cache-control").orElseThrow()).contains("immutable");
    }
  }

  @Test
  void nothingOutsidePublicIsServed() throws Exception {
    Files.createSymbolicLink(host.path("site/public/link"), host.path("site/server"));
    for (String path :
        List.of(
            "/server/index.mjs",
            "/manifest.json",
            "/../manifest.json",
            "/assets/%2e%2e/%2e%2e/server/index.mjs",
            "/assets/..%2f..%2fserver/index.mjs",
            "/link/index.mjs")) {
      assertThat(preview.raw(path, "localhost")).as(path).doesNotContain("a secret", "\"version\"");
    }
    assertThat(preview.raw("/", "shop.example")).startsWith("HTTP/1.1 403");
  }

  @Test
  void aFailedRenderHasItsDetailOnlyInTheLog() throws Exception {
    HttpResponse<String> failed = preview.get("/throw");
    assertThat(failed.statusCode()).isEqualTo(500);
    assertThat(failed.body()).doesNotContain("secret", "server.js");
    assertThat(host.err.toString(StandardCharsets.UTF_8))
        .contains("GET /throw failed: Error: a secret", "server.js:11:");
    assertThatThrownBy(() -> preview.get("/break")).isInstanceOf(IOException.class);
    assertThat(preview.get("/").statusCode()).isEqualTo(200);
  }

  /** There is one context, and these renders would hold it for an hour. */
  @Test
  void aLostClientStopsItsRender() throws Exception {
    int before = Integer.parseInt(preview.get("/aborted").body());
    try (Socket streaming = preview.open("/stall", "localhost")) {
      StringBuilder start = new StringBuilder();
      while (start.indexOf("shell") < 0) {
        int next = streaming.getInputStream().read();
        assertThat(next).as("the byte after " + start).isNotNegative();
        start.append((char) next);
      }
    }
    assertThat(preview.get("/aborted").body()).isEqualTo(String.valueOf(before + 1));
    preview.open("/hang", "localhost").close();
    await()
        .atMost(Duration.ofMinutes(2))
        .until(() -> preview.get("/aborted").body().equals(String.valueOf(before + 2)));
  }
}
