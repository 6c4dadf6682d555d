package dev.babelbridge.server;

import static org.assertj.core.api.Assertions.assertThat;

import dev.babelbridge.media.MediaInfo;
import dev.babelbridge.media.MediaProbe;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Serving the copies that the options for responsive images make. */
class ResizedMediaTest {
  private static Project project;
  private static Client client;

  @BeforeAll
  static void start(@TempDir Path top) throws Exception {
    project = new Project(top);
    project.write(
        ".babelrc", "{plugins: [['transform-media-imports', {widths: [40], formats: ['webp']}]]}");
    project.write("a.png", Project.fixture("png-rgba.png"));
    client = new Client(project.server().start());
  }

  @AfterAll
  static void stop() {
    client.close();
  }

  private static Client.Answer refer(String plugin) {
    String options = "{\"plugins\": [[\"transform-media-imports\", " + plugin + "]]}";
    return client.transform("import a from './a.png'", "a.js", plugin.isEmpty() ? "{}" : options);
  }

  private static String fetch(String url) {
    Client.Answer answer = client.get(url).expect(200);
    MediaInfo info = MediaProbe.probe(answer.response().body());
    assertThat(answer.response().headers().firstValue("Content-Type")).hasValue(info.mime());
    return info.type() + " " + info.width();
  }

  @Test
  void servesEachFileOfTheProjectsSets() {
    client.get("/a-40w.png").expect(404);
    assertThat(refer("").media().get(0).string("srcSet")).isEqualTo("/a-40w.png 40w, /a.png 301w");
    assertThat(fetch("/a-40w.png")).isEqualTo("png 40");
    assertThat(fetch("/a-301w.png.webp")).isEqualTo("webp 301");
  }

  @Test
  void aRequestMayOrderAFewWidths() {
    String srcSet = refer("{\"widths\": [30], \"hash\": true}").media().get(0).string("srcSet");
    assertThat(fetch(srcSet.substring(0, srcSet.indexOf(' ')))).isEqualTo("png 30");

    Client.Answer greedy = refer("{\"widths\": " + IntStream.range(1, 300).boxed().toList() + "}");
    assertThat(greedy.response().statusCode()).isBetween(400, 422);
    assertThat(greedy.response().body()).asString().contains("at most 16 widths");
  }
}
