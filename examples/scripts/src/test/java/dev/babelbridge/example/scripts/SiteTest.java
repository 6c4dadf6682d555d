package dev.babelbridge.example.scripts;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.net.http.HttpResponse.BodyHandlers;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Edits a copy of the example while it is being served. */
class SiteTest {
  private static final HttpClient CLIENT = HttpClient.newHttpClient();
  @TempDir static Path project;
  private static RunningSite site;

  @BeforeAll
  static void start() throws Exception {
    for (String name : new String[] {"app", "babel.config.json", "node_modules"}) {
      try (Stream<Path> files = Files.walk(Path.of(name))) {
        for (Path file : files.toList()) {
          Files.copy(file, project.resolve(file));
        }
      }
    }
    site = new RunningSite(project);
  }

  @AfterAll
  static void stop() {
    site.close();
  }

  private static HttpResponse<String> get(String path) throws Exception {
    return CLIENT.send(HttpRequest.newBuilder(site.uri(path)).build(), BodyHandlers.ofString());
  }

  private static String url(String name) throws Exception {
    String page = get("/").body();
    Matcher url = Pattern.compile("/media/" + name + "-[0-9a-f]{10}\\.\\w+").matcher(page);
    assertThat(url.find()).as(page).isTrue();
    return url.group();
  }

  @Test
  void servesTheMediaOfThePageAndNoOtherFile() throws Exception {
    byte[] video = Files.readAllBytes(project.resolve("app/media/tide.webm"));
    HttpRequest.Builder request = HttpRequest.newBuilder(site.uri(url("tide")));
    HttpResponse<byte[]> whole = CLIENT.send(request.build(), BodyHandlers.ofByteArray());
    assertThat(whole.body()).isEqualTo(video);
    assertThat(whole.headers().firstValue("Content-Type")).contains("video/webm");
    HttpResponse<byte[]> part =
        CLIENT.send(request.header("Range", "bytes=2-5").build(), BodyHandlers.ofByteArray());
    assertThat(part.statusCode()).isEqualTo(206);
    assertThat(part.body()).isEqualTo(Arrays.copyOfRange(video, 2, 6));
    assertThat(get("/app/App.jsx").statusCode()).isEqualTo(404);
  }

  @Test
  void aReplacedImageGetsItsNewSizeAndUrl() throws Exception {
    String old = url("logo");
    Files.writeString(
        project.resolve("app/media/logo.svg"),
        "<svg xmlns='http://www.w3.org/2000/svg' width='77' height='33'/>");
    assertThat(get(old).statusCode()).isEqualTo(404);
    assertThat(get("/").body()).contains("width=\"77\" height=\"33\"");
    assertThat(get(url("logo")).body()).contains("width='77'");
  }

  @Test
  void aBrokenEditShowsAnErrorPageAndAGoodOneRecovers() throws Exception {
    Path app = project.resolve("app/App.jsx");
    String good = Files.readString(app);
    assertThat(get("/").body()).contains("<h1>Field notes</h1>");

    Files.writeString(app, "\nconst broken = <script></b>;\n" + good);
    HttpResponse<String> error = get("/");
    assertThat(error.statusCode()).isEqualTo(500);
    assertThat(error.body())
        .contains("App.jsx:2", "&gt; 2 | const broken = &lt;script&gt;")
        .doesNotContain("<script>");

    Files.writeString(app, "export const App = () => {\n  throw new Error('boom');\n};");
    assertThat(get("/").body()).contains("boom", "App.jsx:2");

    Files.writeString(app, good.replace("<h1>Field notes", "<h1>Édité"));
    assertThat(get("/").body()).contains("<h1>Édité</h1>");
  }
}
