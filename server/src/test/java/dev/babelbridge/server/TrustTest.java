package dev.babelbridge.server;

import static org.assertj.core.api.Assertions.assertThat;

import dev.babelbridge.internal.json.Json;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What a caller may not read, run or set. */
class TrustTest {
  private static final String SECRET = "TOPSECRET";

  private static Project project;
  private static Client client;

  @BeforeAll
  static void start(@TempDir Path top) throws Exception {
    project = new Project(top);
    project.write(".babelrc", "{\"plugins\": [\"transform-media-imports\"]}");
    String source = "export default '" + SECRET + "';";
    for (String name : List.of("../outside.js", "../root-2/a.js", ".a.js", ".git/a.js", "a.txt")) {
      project.write(name, source);
    }
    project.write("../outside.svg", "<svg width='1' height='1'><!-- " + SECRET + " --></svg>");
    project.write("../shared/a.js", "export default 'shared';");
    project.write("../shared/a.png", Project.fixture("png-rgba.png"));
    project.link("to-outside.js", "../outside.js");
    project.link("to-outside.svg", "../outside.svg");
    project.link("to-dotfile.js", ".a.js");
    project.link("to-text.js", "a.txt");
    project.link("up", "..");
    project.link("shared", "../shared");
    project.write("node_modules/babel-plugin-own/index.js", "throw new Error('" + SECRET + "');");
    client =
        new Client(project.server().allow(top.resolve("shared")).allowHost("Babel.test").start());
  }

  @AfterAll
  static void stop() {
    client.close();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          403 | {'configFile': '../outside.js'}                                  | configFile
          403 | {'extends': '../outside.js'}                                     | extends
          403 | {'cwd': '..'}                                                    | cwd
          403 | {'rootMode': 'upward'}                                           | rootMode
          403 | {'babelrcRoots': true}                                           | babelrcRoots
          403 | {'filename': '../outside.js'}                                    | filename
          403 | {'browserslistConfigFile': '../outside.js'}                      | browserslistConfig
          403 | {'inputSourceMap': '../outside.js'}                              | inputSourceMap
          403 | {'timeout': 9999}                                                | limit
          403 | {'plugins': ['../outside.js']}                                   | not a bundled
          403 | {'plugins': ['module:own']}                                      | not a bundled
          403 | {'presets': ['@babel/preset-env/../../../outside.js']}           | not a bundled
          400 | {'plugins': ['own']}                                             | not a bundled
          400 | {'plugins': ['babel-plugin-own']}                                | not a bundled
          400 | {'plugins': [{'$babelBridge': 'item'}]}                          | plugins[0]
          400 | {'plugins': [null]}                                              | plugins[0]
          400 | {'presets': 'env'}                                               | must be a list
          403 | {'env': {'development': {'plugins': ['./a.js']}}}                | not a bundled
          403 | {'overrides': [{'env': {'a': {'extends': './a.js'}}}]}           | [0].env.a.extends
          403 | {'presets': [['env', {'configPath': '..'}]]}                     | configPath
          403 | {'presets': [['env', {'targets': {'browsers': ['EXTENDS a']}}]]} | reads a file
          403 | {'targets': '> 1% in my stats'}                                  | reads a file
          400 | {'presets': [['env', {'__proto__': {'configPath': '..'}}]]}      | reserved
          403 | {'plugins': [['transform-runtime', {'absoluteRuntime': true}]]}  | absoluteRuntime
          400 | {'envName': '../a'}                                              | envName
          400 | {'parserOpts': {'startLine': 1e9}}                               | startLine
          400 | {'assumptions': {'a': 1e999}}                                    | too large
          400 | {'minify': true}                                                 | minify
          400 | {'sourceType': 'poem'}                                           | sourceType
          400 | {'presets': [['env', {'targets': 'netscape 1'}]]}                | netscape
          """)
  void refusesOptions(int status, String options, String named) {
    assertThat(client.transform("1", "a.js", options).message(status))
        .contains(named)
        .doesNotContain(SECRET);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "'outputRoot': 'out'",
        "'baseDir': '..'",
        "'alias': {'@': '..'}",
        "'pathnamePrefix': '/a/../..'",
        "'base64': {'maxSize': 1e9}"
      })
  void refusesOptionsOfTheMediaPlugin(String option) {
    String options = "{'plugins': [['babel-plugin-transform-media-imports', {" + option + "}]]}";
    assertThat(client.transform("import './shared/a.png'", "a.js", options).message(403))
        .contains(option.substring(1, option.indexOf('\'', 1)));
    String body = "{\"filename\": \"a.js\", \"options\": " + options.replace('\'', '"') + "}";
    client.post("/config", body).expect(403);
  }

  @ParameterizedTest
  @ValueSource(strings = {"../outside.js", "../root-2/a.js", "up/new.js", "to-outside.js"})
  void refusesAFileNameOutside(String filename) {
    assertThat(client.transform("1", filename).message(403)).contains("outside the folders");
    client.post("/config", Json.write(Map.of("filename", filename))).expect(403);
  }

  @ParameterizedTest
  @ValueSource(strings = {"../outside.svg", "../absent.svg", "./to-outside.svg", "up/outside.svg"})
  void refusesMediaOutsideWhetherOrNotItExists(String specifier) {
    Client.Answer answer = client.transform("import a from '" + specifier + "';", "a.js");
    assertThat(answer.message(403)).contains("outside the folders");
    assertThat(answer.text()).doesNotContain(SECRET);
  }

  @Test
  void aComputedImportTellsOfNoFileButMedia() throws Exception {
    project.write("notes/merger-plan.txt", SECRET);
    project.write("notes/merger-chart.png", SECRET);
    project.write("flags/de.svg", "<svg width='1' height='1'/>");
    project.link("flags/merger-logo.svg", "../../outside.svg");
    String options = "{'plugins': [['transform-media-imports', {'imageExtensions': ['txt']}]]}";
    for (String query : List.of("", "?raw", "?url")) {
      String code = "import(`./notes/${name}.txt" + query + "`)";
      assertThat(client.transform(code, "a.js", options).expect(200).text())
          .doesNotContain("merger");
    }
    assertThat(client.transform("import './notes/merger-pla.txt'", "a.js", options).message(422))
        .doesNotContain("merger-plan");
    assertThat(client.transform("import(`./flags/${name}.svg`)", "a.js").expect(200).text())
        .contains("de.svg")
        .doesNotContain("merger");
    Client.Answer damaged = client.transform("import(`./notes/${name}.png`)", "a.js");
    assertThat(damaged.message(422)).contains("./notes/*.png", "damaged");
    assertThat(damaged.text()).doesNotContain("merger");
  }

  @Test
  void answersAnImportWithEndlessFolders() {
    String code = "import './" + "a/".repeat(50_000) + "a.png'";
    assertThat(client.transform(code, "a.js").message(422)).contains("no such file");
  }

  @Test
  void readsFromAnAllowedFolder() {
    String url = client.transform("import '../shared/a.png'", "a.js").media().get(0).string("url");
    client.get(url).expect(200);
    assertThat(client.get("/modules/shared/a.js").expect(200).text()).contains("'shared'");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "../outside.js",
        "%2e%2e/outside.js",
        "..%2foutside.js",
        "..%5coutside.js",
        "%252e%252e/outside.js",
        "up/outside.js",
        "to-outside.js",
        "to-dotfile.js",
        "to-text.js",
        ".a.js",
        "%2ea.js",
        ".git/a.js",
        "a.txt",
        "a.txt;.js",
        "a.txt%00.js",
        "a.txt/.js",
        ".babelrc",
        "package.json"
      })
  void servesNoModuleThatIsHiddenOutsideOrNotSource(String name) throws Exception {
    assertThat(client.raw("/modules/" + name, "localhost"))
        .containsPattern("^HTTP/1.1 40[034]")
        .doesNotContain(SECRET);
  }

  @Test
  void servesNoModuleByItsAbsolutePath() throws Exception {
    assertThat(client.raw("/modules/" + project.path("../outside.js"), "localhost"))
        .containsPattern("^HTTP/1.1 40[34]");
  }

  @Test
  void readsAnInputSourceMapOnlyFromInside() throws Exception {
    String map =
        "{'version': 3, 'sources': ['s'], 'sourcesContent': ['%s'], 'names': [], 'mappings': 'AAAA'}"
            .replace('\'', '"');
    project.write("inside.map", map.formatted("original"));
    project.write("../outside.map", map.formatted(SECRET));
    String code = "a\n//# sourceMappingURL=";
    assertThat(client.transform(code + "inside.map", "a.js", "{'sourceMaps': true}").text())
        .contains("original");
    assertThat(client.transform(code + "up/outside.map", "a.js", "{'sourceMaps': true}").text())
        .doesNotContain(SECRET);
  }

  @Test
  void blamesABrokenConfigOnTheProjectAndQuotesNothingFromOutside() throws Exception {
    project.write("inner/.babelrc", "{\"presets\": [\"nonesuch\"]}");
    assertThat(client.transform("1", "inner/a.js", "{'minified': true}").message(500))
        .contains("babel-preset-nonesuch");

    project.write("../base.json", "{\"" + SECRET + "\": true}");
    project.write("outer/.babelrc", "{\"extends\": \"../../base.json\"}");
    for (Client.Answer answer :
        List.of(
            client.transform("1", "outer/a.js"),
            client.post("/config", "{\"filename\": \"outer/a.js\"}"))) {
      assertThat(answer.message(500)).contains("log");
      assertThat(answer.text()).doesNotContain(SECRET);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "localhost:1, 200",
    "127.0.0.1, 200",
    "'[::1]:80', 200",
    "BABEL.test.:443, 200",
    "other.test, 403",
    "localhost.other.test, 403",
    "127.0.0.1.other.test, 403",
    "192.0.2.1, 403"
  })
  void checksTheHostHeader(String host, int status) throws Exception {
    assertThat(client.raw("/healthz", host)).startsWith("HTTP/1.1 " + status);
    assertThat(client.raw("/modules/shared/a.js", host)).startsWith("HTTP/1.1 " + status);
  }

  @Test
  void takesNoPostFromAnotherOriginsPage() {
    String body = "{\"code\": \"1\", \"filename\": \"a.js\"}";
    client.post("/transform", body, "Origin", "http://other.test").expect(403);
    client.post("/transform", body, "Sec-Fetch-Site", "cross-site").expect(403);
    String own = "http://127.0.0.1:" + client.server().port();
    client.post("/transform", body, "Origin", own).expect(200);
  }
}
