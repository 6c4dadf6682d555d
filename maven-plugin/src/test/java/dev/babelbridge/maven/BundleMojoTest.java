package dev.babelbridge.maven;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.entry;

import dev.babelbridge.internal.engine.SharedEngine;
import dev.babelbridge.ssr.PageRequest;
import dev.babelbridge.ssr.Renderer;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.stream.Stream;
import org.apache.maven.plugin.MojoFailureException;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BundleMojoTest {
  private static final String RENDER = "export const render = () => 'secret of the server';";

  private final BundleMojo mojo = new BundleMojo();
  private final List<String> log = new ArrayList<>();
  private Path project;
  private Path bundle;

  @BeforeEach
  void configureAsMavenDoes(@TempDir Path folder) throws IOException {
    project = Files.createDirectory(folder.toRealPath().resolve("my café"));
    bundle = project.resolve("target/classes/babel-bridge");
    Path packages = Path.of(System.getProperty("checkout"), "test-fixtures/ssr/node_modules");
    Files.createSymbolicLink(project.resolve("node_modules"), packages.toRealPath());
    mojo.basedir = project.toFile();
    mojo.buildDirectory = project.resolve("target").toFile();
    mojo.classesDirectory = project.resolve("target/classes").toFile();
    mojo.bundleDirectory = bundle.toFile();
    mojo.cacheDirectory = folder.resolve("cache").toFile();
    mojo.rootMode = "upward-optional";
    mojo.cache = true;
    mojo.threads = 1;
    mojo.setLog(new RecordingLog(log));
  }

  private Path write(String name, String text) throws IOException {
    Path file = project.resolve(name);
    Files.createDirectories(file.getParent());
    return Files.writeString(file, text);
  }

  /** The text of all files in a folder of the bundle. */
  private String textOf(String folder) throws IOException {
    StringBuilder text = new StringBuilder();
    try (Stream<Path> files = Files.walk(bundle.resolve(folder))) {
      for (Path file : files.filter(Files::isRegularFile).sorted().toList()) {
        text.append(Files.readString(file));
      }
    }
    return text.toString();
  }

  @Test
  void findsBothEntriesAndFollowsEditsWithTheSameContext() throws Exception {
    write("src/main/js/server.js", RENDER);
    write("src/main/js/client.js", "alert('first');");
    mojo.execute();
    assertThat(textOf("server")).contains("secret of the server");
    assertThat(textOf("public")).contains("first").doesNotContain("secret");
    assertThat(project.resolve("target/classes").toFile().list()).containsOnly("babel-bridge");
    assertThat(bundle.toFile().list()).containsOnly("manifest.json", "public", "server");

    long contexts = SharedEngine.contextsStarted();
    write("src/main/js/client.js", "alert('second');");
    mojo.execute();
    assertThat(textOf("public")).contains("second").doesNotContain("first");
    mojo.execute();
    assertThat(log).last().asString().contains("2 sources", "up to date");
    assertThat(SharedEngine.contextsStarted()).isEqualTo(contexts);
  }

  @Test
  void theParametersReachTheBundleAndTheFileForARunningApp() throws Exception {
    Path server = write("web/app/page.js", RENDER);
    Path client = write("web/src/entry-client.js", "");
    Files.write(client, "alert([process.env.API, process.env.TOKEN, 'é']);".getBytes(ISO_8859_1));
    mojo.workingDirectory = project.resolve("web").toFile();
    mojo.server = "app/page.js";
    mojo.baseUrl = "/shop/";
    mojo.encoding = "ISO-8859-1";
    mojo.environmentVariables = Map.of("API", "/api/v2", "TOKEN", "#1\nnot for browsers");
    mojo.variables = List.of("API");
    mojo.execute();
    assertThat(textOf("public")).contains("/api/v2").containsAnyOf("é", "\\xE9");
    assertThat(textOf(""))
        .contains("/shop/")
        .doesNotContain("not for browsers", project.toString());

    Properties stored = new Properties();
    stored.load(
        new StringReader(
            Files.readString(project.resolve("target/babel-bridge/sources.properties"))));
    assertThat(stored)
        .containsOnly(
            entry("version", "1"),
            entry("workingDirectory", project.resolve("web").toString()),
            entry("server", server.toString()),
            entry("findClient", "true"),
            entry("out", mojo.bundleDirectory.toString()),
            entry("babelVersion", "7"),
            entry("baseUrl", "/shop/"),
            entry("named.API", ""),
            entry("cache", "true"),
            entry("cacheDirectory", mojo.cacheDirectory.toString()),
            entry("encoding", "ISO-8859-1"),
            entry("rootMode", "upward-optional"),
            entry("env.API", "/api/v2"),
            entry("env.TOKEN", "#1\nnot for browsers"));
  }

  @Test
  void aFailureNamesThePlaceAndLeavesTheLastBundle() throws Exception {
    Path server = write("src/server.js", RENDER);
    mojo.execute();
    String before = textOf("");
    write("src/server.js", "\nlet x = ;");
    assertThatThrownBy(mojo::execute)
        .isInstanceOf(MojoFailureException.class)
        .hasMessageContainingAll("1 error", server + ":[2,9] Unexpected token");
    assertThat(log).contains("error: > 2 | let x = ;");
    assertThat(textOf("")).isEqualTo(before);
  }

  @Test
  void aBrokenConfigIsOneError() throws Exception {
    write("src/server.js", RENDER);
    write("src/client.js", "");
    write("babel.config.json", "{\"presets\": [\"absent\"]}");
    assertThatThrownBy(mojo::execute).hasMessageContainingAll("1 error", "babel-preset-absent");
  }

  @Test
  void saysWhatIsMissingOrAmbiguous() throws Exception {
    assertThatThrownBy(mojo::execute).hasMessageContaining("Found no server entry");
    write("src/server.js", RENDER);
    write("src/server.ts", RENDER);
    assertThatThrownBy(mojo::execute)
        .hasMessageContainingAll("server.js", "server.ts", "babel-bridge.json");
    mojo.server = "src/sever.js";
    assertThatThrownBy(mojo::execute).hasMessageContaining("sever.js");
    mojo.server = "src/server.js";
    Files.delete(project.resolve("node_modules"));
    assertThatThrownBy(mojo::execute).hasMessageContaining("npm i -D esbuild");
    assertThat(bundle).doesNotExist();
  }

  @Test
  void aProjectWithNoBabelConfigGetsTheDefaults() throws Exception {
    write("tsconfig.json", "{\"compilerOptions\": {\"jsxImportSource\": \"preact\"}}");
    write(
        "src/main/js/logo.svg", "<svg xmlns='http://www.w3.org/2000/svg' width='30' height='20'/>");
    write(
        "src/main/js/server.tsx",
        """
        import { renderToString } from 'preact-render-to-string';
        import logo from './logo.svg';
        export const render = (): string => renderToString(<img src={logo} />);
        """);
    mojo.execute();
    assertThat(log).noneMatch(line -> line.startsWith("warning"));
    try (Renderer renderer = Renderer.builder().bundle(bundle).build()) {
      assertThat(renderer.render(PageRequest.builder("http://localhost/").build()).html())
          .containsPattern("<img src=\"[^\"]*svg");
    }
  }

  @Test
  void installsFromTheLockUnlessTurnedOffAndKeepsOffline() throws Exception {
    Files.delete(project.resolve("node_modules"));
    write("src/server.js", RENDER);
    write("package.json", "{\"dependencies\": {\"a\": \"1.0.0\"}}");
    write(
        "package-lock.json",
        """
        {"lockfileVersion": 3, "packages": {
          "node_modules/a": {"version": "1.0.0", "integrity": "sha1-2jmj7l5rSw0yVb/vlWAYkK/YBwk="}}}
        """);
    mojo.offline = true;
    assertThatThrownBy(mojo::execute).hasMessageContaining("esbuild");
    assertThat(project.resolve("node_modules")).doesNotExist();
    mojo.install = true;
    assertThatThrownBy(mojo::execute)
        .isInstanceOf(MojoFailureException.class)
        .hasMessageContainingAll("a@1.0.0", "offline");
  }

  @Test
  void refusesAFolderThatIsServed() throws Exception {
    write("src/server.js", RENDER);
    mojo.bundleDirectory = project.resolve("target/classes/static/app").toFile();
    assertThatThrownBy(mojo::execute).hasMessageContaining("must lie outside static/");
  }

  @Test
  void aParentWithoutAnAppIsPassedOver() throws Exception {
    mojo.packaging = "pom";
    mojo.execute();
    assertThat(project.resolve("target")).doesNotExist();
  }
}
