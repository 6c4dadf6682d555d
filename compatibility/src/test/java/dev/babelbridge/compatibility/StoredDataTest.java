package dev.babelbridge.compatibility;

import static dev.babelbridge.compatibility.Checkout.CURRENT;
import static dev.babelbridge.compatibility.Project.svg;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A release stores something in a project, and this checkout takes over from it. */
class StoredDataTest {
  private static final ObjectMapper JSON = new ObjectMapper();
  private static final String RELEASES = "dev.babelbridge.compatibility.Checkout#releases";

  private final HttpClient http = HttpClient.newHttpClient();
  private Project project;

  @BeforeEach
  void createProject(@TempDir Path folder) throws IOException {
    project = Project.in(folder);
  }

  @ParameterizedTest
  @MethodSource(RELEASES)
  void theServiceAnswersForTheReleasesMediaUrlsAndRoutes(Checkout release) throws Exception {
    project.mediaOptions("{\"hash\": {\"length\": 8}, \"outputRoot\": \"public\"}");
    project.write("img/my logo.svg", svg(30));
    project.write("plain.svg", svg(31));
    String hashed;
    String plain;
    List<String> routes;
    try (Command.Running released = serve(release)) {
      URI server = released.address();
      hashed = mediaUrl(server, "{'filename': 'a.js', 'code': 'import \\'./img/my logo.svg\\''}");
      plain =
          mediaUrl(
              server,
              """
              {'filename': 'b.js', 'code': 'import \\'./plain.svg\\'', 'options':
                {'plugins': [['transform-media-imports', {'pathnamePrefix': '/asked'}]]}}""");
      routes = routes(server);
    }
    project.write("img/my logo.svg", svg(40));
    project.write("plain.svg", svg(41));

    try (Command.Running current = serve(CURRENT)) {
      URI server = current.address();
      assertServed(server.resolve(hashed), svg(30), "immutable");
      assertServed(server.resolve(plain), svg(41), "no-cache");
      assertThat(routes).contains("post /transform 422").isSubsetOf(routes(server));
    }
  }

  @ParameterizedTest
  @MethodSource(RELEASES)
  void theMavenPluginPrunesByTheReleasesListOfOutputs(Checkout release) throws Exception {
    project.write(
        "pom.xml",
        """
        <project>
          <modelVersion>4.0.0</modelVersion>
          <groupId>com.example</groupId><artifactId>app</artifactId><version>1</version>
        </project>""");
    project.mediaOptions("{\"hash\": true, \"baseDir\": \"src/main/js\"}");
    project.write("target/classes/static/index.html", "");
    project.write("src/main/js/logo.svg", svg(30));
    project.write("src/main/js/kept.js", "import './logo.svg';");
    Path gone = project.write("src/main/js/old pages/#1.js", "");
    release.mavenGoal(project.root(), "compile").run();
    List<String> before = project.files("target/classes/static");
    assertThat(before).hasSize(4).contains("old pages/#1.js");

    Files.delete(gone);
    project.write("src/main/js/logo.svg", svg(40));
    CURRENT.mavenGoal(project.root(), "compile").run();
    assertThat(project.files("target/classes/static"))
        .hasSize(3)
        .filteredOn(before::contains)
        .containsOnly("index.html", "kept.js");
  }

  @ParameterizedTest
  @MethodSource(RELEASES)
  void theManifestIsByteForByteTheReleases(Checkout release) throws Exception {
    project.mediaOptions("{\"hash\": true, \"base64\": {\"maxSize\": 63}, \"extras\": true}");
    project.write("src/img/my logo.svg", svg(3000));
    project.write("src/dot.svg", svg(1));
    project.write("src/a.js", "import './img/my logo.svg'; import './dot.svg';");
    String[] arguments = {"src", "-d", "lib", "--manifest", "media.json"};
    Path manifest = project.root().resolve("media.json");
    release.cli(project.root(), arguments).run();
    String released = Files.readString(manifest);
    assertThat(JSON.readTree(released).fieldNames())
        .toIterable()
        .containsExactly("src/dot.svg", "src/img/my logo.svg");

    project.write("src/b.js", "import './new.svg';");
    project.write("src/new.svg", svg(2));
    CURRENT.cli(project.root(), arguments).run();
    assertThat(manifest).content().contains("src/new.svg");
    project.write("src/b.js", "");
    CURRENT.cli(project.root(), arguments).run();
    assertThat(Files.readString(manifest)).isEqualTo(released);
  }

  private Command.Running serve(Checkout checkout) throws IOException {
    return checkout.cli(project.root(), "serve", "--no-jit", "--port=0", "--threads=1").start();
  }

  /** The request is JSON with single quotes. */
  private String mediaUrl(URI server, String request) throws Exception {
    HttpResponse<String> response =
        send(
            HttpRequest.newBuilder(server.resolve("/transform"))
                .header("Content-Type", "application/json")
                .POST(HttpRequest.BodyPublishers.ofString(request.replace('\'', '"'))));
    return JSON.readTree(response.body()).requiredAt("/media/0/url").asText();
  }

  private void assertServed(URI url, String content, String caching) throws Exception {
    HttpResponse<String> response = send(HttpRequest.newBuilder(url));
    assertThat(response.body()).isEqualTo(content);
    assertThat(response.headers().firstValue("Content-Type").orElse("")).contains("image/svg+xml");
    assertThat(response.headers().firstValue("Cache-Control").orElse("")).contains(caching);
  }

  /** Each method, path and status that the service's OpenAPI description names. */
  private List<String> routes(URI server) throws Exception {
    JsonNode description =
        JSON.readTree(send(HttpRequest.newBuilder(server.resolve("/openapi.json"))).body());
    List<String> routes = new ArrayList<>();
    for (var path : description.required("paths").properties()) {
      for (var method : path.getValue().properties()) {
        for (var status : method.getValue().path("responses").properties()) {
          routes.add(method.getKey() + " " + path.getKey() + " " + status.getKey());
        }
      }
    }
    return routes;
  }

  private HttpResponse<String> send(HttpRequest.Builder request) throws Exception {
    HttpResponse<String> response =
        http.send(request.build(), HttpResponse.BodyHandlers.ofString());
    assertThat(response.statusCode()).as("%s: %s", response.uri(), response.body()).isEqualTo(200);
    return response;
  }
}
