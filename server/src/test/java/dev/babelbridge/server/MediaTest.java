package dev.babelbridge.server;

import static org.assertj.core.api.Assertions.assertThat;

import dev.babelbridge.internal.json.Fields;
import dev.babelbridge.internal.json.Json;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Serving media. The folders "hashed" and "copied" have the plugin options that their names say.
 */
class MediaTest {
  private static final int VIDEO_SIZE = 700_000;

  private static Project project;
  private static Client client;
  private static byte[] first;
  private static byte[] second;
  private static byte[] video;

  @BeforeAll
  static void start(@TempDir Path top) throws Exception {
    project = new Project(top);
    configure("", "");
    configure("hashed/", "hash: {length: 8}, pathnamePrefix: 'https://cdn.test/static'");
    configure("copied/", "hash: true, outputRoot: '../public'");
    first = Project.fixture("png-rgba.png");
    second = Project.fixture("png-palette.png");
    byte[] head = Project.fixture("webm-av1.webm");
    video = new byte[VIDEO_SIZE];
    new Random(1).nextBytes(video);
    System.arraycopy(head, 0, video, 0, head.length);
    project.write("clip.webm", video);
    client = new Client(project.server().start());
  }

  private static void configure(String folder, String options) throws Exception {
    project.write(
        folder + ".babelrc", "{plugins: [['transform-media-imports', {" + options + "}]]}");
  }

  @AfterAll
  static void stop() {
    client.close();
  }

  /** Imports the file from a module in its own folder. */
  private static Client.Answer refer(Client via, String name, String options) {
    int slash = name.indexOf('/') + 1;
    String code = "import a from " + Json.write("./" + name.substring(slash));
    return via.transform(code, name.substring(0, slash) + "a.js", options);
  }

  private static String url(String name) {
    return refer(client, name, "{}").media().get(0).string("url");
  }

  @Test
  void servesAFileOnlyOnceATransformHasReferredToIt() throws Exception {
    project.write("plain.jpg", first);
    client.get("/plain.jpg").expect(404);
    Fields media = refer(client, "plain.jpg", "{}").media().get(0);
    assertThat(media.map()).containsEntry("src", "/plain.jpg").containsEntry("width", 301);

    Client.Answer answer = client.get("/plain.jpg").expect(200);
    assertThat(answer.bytes()).isEqualTo(first);
    assertThat(answer.header("Content-Type")).isEqualTo("image/png");
    assertThat(answer.header("Cache-Control")).isEqualTo("no-cache");
    String etag = answer.header("ETag");
    client.get("/plain.jpg", "If-None-Match", etag).expect(304);
    client.get("/plain.jpg", "If-Match", "\"other\"").expect(412);
    Client.Answer head = client.without("HEAD", "/plain.jpg").expect(200);
    assertThat(head.header("Content-Length")).isEqualTo(String.valueOf(first.length));
    assertThat(head.header("ETag")).isEqualTo(etag);

    project.write("plain.jpg", Project.fixture("jpeg-baseline.jpg"));
    assertThat(client.get("/plain.jpg", "If-None-Match", etag).expect(200).header("Content-Type"))
        .isEqualTo("image/jpeg");
    project.write("plain.jpg", "<html>no longer an image");
    client.get("/plain.jpg").expect(404);
    project.write("../outside.png", first);
    project.link("plain.jpg", "../outside.png");
    client.get("/plain.jpg").expect(404);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"a b.png", "50%.png", "%41.png", "a#1?.png", "é+ü;v=1.png", "[a]|^{b}\".png"})
  void servesAnyNameAtItsSrc(String name) throws Exception {
    project.write(name, first);
    Fields media = refer(client, name, "{}").media().get(0);
    assertThat(client.get(media.string("url")).expect(200).bytes()).isEqualTo(first);
    assertThat(client.raw(media.string("src"), "localhost")).startsWith("HTTP/1.1 200");
  }

  @Test
  void servesMediaThatAModuleReferredToFromAFolderCalledModules() throws Exception {
    project.write("modules/logo.png", first);
    project.write("main.js", "export { default } from './modules/logo.png';");
    assertThat(client.get("/modules/main.js").text()).contains("\"/modules/logo.png\"");
    assertThat(client.get("/modules/logo.png").expect(200).bytes()).isEqualTo(first);
  }

  @ParameterizedTest
  @CsvSource({
    "bytes=0-0, 0, 1",
    "bytes=100-599999, 100, 600000",
    "bytes=699990-, 699990, 700000",
    "bytes=-5, 699995, 700000",
    "bytes=-800000, 0, 700000",
    "bytes=5-99999999999999999999999, 5, 700000"
  })
  void servesARange(String range, int from, int to) {
    Client.Answer answer = client.get(url("clip.webm"), "Range", range).expect(206);
    assertThat(answer.header("Content-Range")).isEqualTo("bytes %d-%d/700000", from, to - 1);
    assertThat(answer.header("Content-Type")).isEqualTo("video/webm");
    assertThat(answer.bytes()).isEqualTo(Arrays.copyOfRange(video, from, to));
  }

  @Test
  void servesAllOrNothingForOtherRanges() {
    String url = url("clip.webm");
    for (String range : new String[] {"bytes=700000-", "bytes=-0", "bytes=9-3"}) {
      Client.Answer answer = client.get(url, "Range", range).expect(416);
      assertThat(answer.header("Content-Range")).isEqualTo("bytes */700000");
      assertThat(answer.header("Cache-Control")).isEqualTo("no-store");
    }
    for (String range : new String[] {"bytes=0-1,5-6", "lines=1-2", "bytes=-"}) {
      assertThat(client.get(url, "Range", range).expect(200).bytes()).isEqualTo(video);
    }
    String etag = client.get(url).header("ETag");
    client.get(url, "Range", "bytes=0-1", "If-Range", etag).expect(206);
    client.get(url, "Range", "bytes=0-1", "If-Range", "\"old\"").expect(200);
  }

  @Test
  void neverServesOtherBytesUnderAnOldHash() throws Exception {
    project.write("hashed/a.png", first);
    String old = url("hashed/a.png");
    assertThat(old).matches("/static/hashed/a-\\p{XDigit}{8}\\.png");
    assertThat(client.get(old).expect(200).header("Cache-Control")).contains("immutable");

    project.write("hashed/a.png", second);
    assertThat(client.get(old).expect(404).header("Cache-Control")).isEqualTo("no-store");
    assertThat(client.get(url("hashed/a.png")).bytes()).isEqualTo(second);
    client.get(old).expect(404);
  }

  @Test
  void servesAnOldHashFromTheOutputFolderWhileItsCopyIsIntact() throws Exception {
    project.write("copied/a.png", first);
    String old = url("copied/a.png");
    project.write("copied/a.png", second);
    assertThat(client.get(old).expect(200).bytes()).isEqualTo(first);
    Files.write(project.path("../public" + old), second);
    client.get(old).expect(404);
  }

  @Test
  void refusesAShortHashThatAlreadyStandsForOtherBytes() throws Exception {
    String options = "{'plugins': [['transform-media-imports', {'hash': {'length': 4}}]]}";
    // The MD5 digests of these two start with the same four digits.
    project.write("short.svg", "<svg width='1' height='50'/>");
    String url = refer(client, "short.svg", options).media().get(0).string("url");
    project.write("short.svg", "<svg width='1' height='171'/>");
    assertThat(refer(client, "short.svg", options).message(409)).contains(url, "longer hash");
    client.get(url).expect(404);
  }

  @Test
  void letsNoRequestTakeOverAUrlOfTheProject() throws Exception {
    String options = "{'plugins': [['transform-media-imports', {'pathnamePrefix': '/img'}]]}";
    project.write("img/logo.png", first);
    project.write("logo.png", second);
    refer(client, "logo.png", options).expect(200);
    assertThat(client.get("/img/logo.png").bytes()).isEqualTo(second);

    assertThat(client.get(url("img/logo.png")).bytes()).isEqualTo(first);
    project.write("logo.png", Project.fixture("png-16bit.png"));
    assertThat(refer(client, "logo.png", options).message(409)).contains("/img/logo.png");
    assertThat(client.get("/img/logo.png").bytes()).isEqualTo(first);
  }

  @Test
  void sandboxesSvg() throws Exception {
    project.write("drawing.png", Project.fixture("svg-sketch-px.svg"));
    Client.Answer answer = client.get(url("drawing.png")).expect(200);
    assertThat(answer.header("Content-Type")).isEqualTo("image/svg+xml");
    assertThat(answer.header("Content-Security-Policy")).contains("default-src 'none'", "sandbox");
    assertThat(answer.header("X-Content-Type-Options")).isEqualTo("nosniff");
  }

  @Test
  void servesWhatAnotherOrAnEarlierServerReferredTo() throws Exception {
    project.write("hashed/b.png", first);
    String url;
    try (Client earlier = new Client(project.server().noCache().start())) {
      url = refer(earlier, "hashed/b.png", "{}").media().get(0).string("url");
      assertThat(client.get(url).expect(200).header("ETag"))
          .isEqualTo(earlier.get(url).header("ETag"));
    }
    try (Client later = new Client(project.server().noCache().start())) {
      assertThat(later.get(url).expect(200).bytes()).isEqualTo(first);
    }
  }
}
