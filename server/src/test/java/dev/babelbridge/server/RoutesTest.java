package dev.babelbridge.server;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.babelbridge.internal.json.Fields;
import java.net.http.HttpRequest.BodyPublishers;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What each route gives a caller who means well. */
class RoutesTest {
  private static Project project;
  private static Client client;

  @BeforeAll
  static void start(@TempDir Path top) throws Exception {
    project = new Project(top);
    project.write(
        ".babelrc",
        """
        {"presets": [["@babel/env", {"targets": "chrome 79"}], ["@babel/react", {"pragma": "h"}]],
         "ignore": ["vendor"], "env": {"production": {"comments": false}}}""");
    client = new Client(project.server().start()).ready();
  }

  @AfterAll
  static void stop() {
    client.close();
  }

  @Test
  void compilesWithTheProjectsConfigAndThenFromTheCache() {
    double hits = client.metric("babel_cache_lookups_total{result=\"hit\"}");
    Client.Answer first = client.transform("<b>{'é😀'}</b>", "src/a.jsx");
    assertThat(first.code()).contains("h(\"b\", null, 'é😀')");
    assertThat(first.json().map()).containsEntry("map", null).containsEntry("media", List.of());
    assertThat(first.header("Content-Type")).isEqualTo("application/json");
    assertThat(first.header("Babel-Cache")).isEqualTo("miss");

    Client.Answer second = client.transform("<b>{'é😀'}</b>", "src/a.jsx");
    assertThat(second.header("Babel-Cache")).isEqualTo("hit");
    assertThat(second.text()).isEqualTo(first.text());
    assertThat(client.metric("babel_cache_lookups_total{result=\"hit\"}")).isEqualTo(hits + 1);
    assertThat(
            client.metric(
                "http_server_requests_seconds_count{route=\"/transform\",status=\"200\"}"))
        .isPositive();
  }

  @Test
  void mergesTheRequestsOptionsOverTheProjects() {
    String options =
        "{'presets': [['react', {'pragma': 'x'}], '@babel/preset-typescript'], 'ast': true,"
            + " 'envName': 'production', 'sourceMaps': true, 'minified': true, 'targets': null}";
    Client.Answer answer = client.transform("let a: T = <b/>; // note", "src/a.tsx", options);
    assertThat(answer.code()).isEqualTo("\"use strict\";let a=x(\"b\",null);");
    assertThat(answer.json().optionalObject("map").orElseThrow().strings("sources"))
        .containsExactly("a.tsx");
    assertThat(answer.json().optionalObject("ast").orElseThrow().string("type")).isEqualTo("File");
    assertThat(client.transform("a?.b", "a.js", "{'babelrc': false}").code()).isEqualTo("a?.b;");
  }

  @Test
  void saysWhereSourceIsBad() {
    for (int round = 0; round < 2; round++) {
      Fields error = client.transform("let a;\r\nlet b = ;", "src/bad.js").error(422);
      assertThat(error.map())
          .containsEntry("message", "src/bad.js: Unexpected token (2:8)")
          .containsEntry("file", "src/bad.js")
          .containsEntry("line", 2)
          .containsEntry("column", 8)
          .containsEntry("frame", "  1 | let a;\n> 2 | let b = ;\n    |         ^");
    }
  }

  @Test
  void leavesAnIgnoredFileAsItIs() throws Exception {
    project.write("vendor/lib.js", "a  ?. b");
    Client.Answer answer = client.transform("a  ?. b", "vendor/lib.js");
    assertThat(answer.json().map()).containsEntry("code", "a  ?. b").containsEntry("ignored", true);
    assertThat(client.get("/modules/vendor/lib.js").text()).isEqualTo("a  ?. b");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          ''                                              | the text is empty
          {"code":                                        | Not valid JSON
          {                                               | start marker at line: 1, column: 1
          []                                              | not an object
          {"filename": "a.js"}                            | "code" is missing
          {"code": 1, "filename": "a.js"}                 | "code" must be a string
          {"code": ""}                                    | "filename" is missing
          {"code": "", "filename": "a\\u0000.js"}         | printable
          {"code": "", "filename": "a.js", "cwd": "/"}    | Unknown field "cwd"
          {"code": "", "filename": "a.js", "options": 1}  | "options" must be an object
          """)
  void namesWhatIsWrongWithABody(String body, String message) {
    assertThat(client.post("/transform", body).message(400)).contains(message);
  }

  @Test
  void readsABodyAsShellsSaveIt() {
    String body = "{\"code\": \"'é'.a\", \"filename\": \"a.js\"}\r\n";
    for (byte[] bytes : List.of(body.getBytes(UTF_16), ("\uFEFF" + body).getBytes(UTF_8))) {
      assertThat(postBytes(bytes).code()).endsWith("'é'.a;");
    }
    assertThat(postBytes(body.getBytes(ISO_8859_1)).message(400)).contains("not valid UTF-8");
    assertThat(client.post("/transform", body, "Content-Encoding", "gzip").message(415))
        .contains("uncompressed");
  }

  private static Client.Answer postBytes(byte[] body) {
    String[] form = {"Content-Type", "application/x-www-form-urlencoded"};
    return client.send("POST", "/transform", BodyPublishers.ofByteArray(body), form).join();
  }

  @Test
  void givesThePartialConfig() {
    Fields config = client.post("/config", "{\"filename\": \"src/a.js\"}").expect(200).json();
    assertThat(config.string("babelrc")).isEqualTo(project.path(".babelrc").toString());
    assertThat(config.optionalObject("options").orElseThrow().objects("presets")).hasSize(2);
    assertThat(client.post("/config", "{\"filename\": \"vendor/a.js\"}").json().flag("ignored"))
        .isTrue();
  }

  @Test
  void servesAModuleForBrowsersAndShowsAnEdit() throws Exception {
    project.write("src/Café 1+1.JSX", "export default <b />;".getBytes(UTF_16));
    String url = "/modules/src/Caf%C3%A9%201+1.JSX?v=1";
    Client.Answer first = client.get(url).expect(200);
    assertThat(first.header("Content-Type")).startsWith("text/javascript");
    assertThat(first.header("Cache-Control")).isEqualTo("no-cache");
    assertThat(first.text()).startsWith("export default h(\"b\", null);\n//# sourceMappingURL=");
    String encoded = first.text().substring(first.text().indexOf("base64,") + 7).strip();
    Fields map = Fields.parse(new String(Base64.getDecoder().decode(encoded), UTF_8));
    assertThat(map.strings("sourcesContent")).containsExactly("export default <b />;");

    String etag = first.header("ETag");
    Client.Answer unchanged = client.get(url, "If-None-Match", "\"x\", W/" + etag).expect(304);
    assertThat(unchanged.header("ETag")).isEqualTo(etag);
    assertThat(unchanged.header("Content-Type")).isNull();
    Client.Answer head = client.without("HEAD", url).expect(200);
    assertThat(head.header("Content-Length")).isEqualTo(String.valueOf(first.bytes().length));

    project.write("src/Café 1+1.JSX", "export default <i />;");
    assertThat(client.get(url, "If-None-Match", etag).expect(200).text()).contains("h(\"i\"");
  }

  @Test
  void saysWhyAModuleCannotBeServed() throws Exception {
    project.write("src/broken.js", "let = ;");
    project.write("src/latin.js", "'é'".getBytes(ISO_8859_1));
    assertThat(client.get("/modules/src/broken.js").error(422).number("line")).isEqualTo(1);
    assertThat(client.get("/modules/src/latin.js").message(422)).contains("save the file as UTF-8");
    assertThat(client.get("/modules/src/gone.js").message(404))
        .isEqualTo("src/gone.js: no such file");
  }

  @ParameterizedTest
  @CsvSource({
    "GET, /transform, POST",
    "PUT, /config, POST",
    "POST, /healthz, 'GET, HEAD'",
    "DELETE, /modules/src/a.js, 'GET, HEAD'"
  })
  void namesTheMethodsOfARoute(String method, String path, String allowed) {
    assertThat(client.without(method, path).expect(405).header("Allow")).isEqualTo(allowed);
  }

  @Test
  void answersOtherRequestsInJsonToo() throws Exception {
    assertThat(client.without("POST", "/nothing").message(404)).contains("/nothing");
    client.get("/modules/").expect(404);
    assertThat(client.get("/package.json").message(404)).contains("not a route");
    assertThat(client.raw("/a%zz", "localhost")).startsWith("HTTP/1.1 400").contains("{\"error\":");
    assertThat(client.raw("/" + "a".repeat(9000), "localhost"))
        .startsWith("HTTP/1.1 414")
        .contains("{\"error\":");
  }

  @Test
  void describesExactlyItsRoutes() {
    Fields served = client.get("/openapi.json").expect(200).json();
    List<String> described = new ArrayList<>();
    Fields paths = OpenApi.at(served, "paths").orElseThrow();
    paths
        .map()
        .forEach(
            (path, methods) ->
                Fields.of(methods)
                    .map()
                    .keySet()
                    .forEach(name -> described.add(name + " " + path)));
    assertThat(client.server().routes())
        .map(route -> route.method().toLowerCase(Locale.ROOT) + " " + route.template())
        .containsExactlyInAnyOrderElementsOf(described);
    assertThat(client.get("/healthz").expect(200).text()).isEqualTo("ok\n");
  }
}
