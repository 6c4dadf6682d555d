package dev.babelbridge.buildtests;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;

@DisabledOnOs(OS.WINDOWS)
@ExtendWith(Tools.Shared.class)
class GradlePluginIT {
  @TempDir Path folder;
  private Path project;
  private Tools tools;

  @BeforeEach
  void makeProject(Tools tools) throws IOException {
    this.tools = tools;
    project = folder.toRealPath().resolve("my app");
    write(
        "settings.gradle",
        "pluginManagement { repositories { mavenLocal(); mavenCentral() } }\nrootProject.name = 'app'");
  }

  @AfterEach
  void restoreEnvironment() {
    tools.environment.clear();
  }

  private Path write(String name, String text) throws IOException {
    Path file = project.resolve(name);
    Files.createDirectories(file.getParent());
    return Files.writeString(file, text);
  }

  private void configure(String settings) throws IOException {
    write(
        "build.gradle",
        """
        plugins { id 'java'; id 'dev.babelbridge' version '%s' }
        repositories { mavenLocal(); mavenCentral() }
        babelBridge { %s }
        """
            .formatted(System.getProperty("version"), settings));
  }

  private Tools.Run jar() throws Exception {
    return tools.gradle(project, Tools.withBuildCacheIn(folder), "jar");
  }

  private Map<String, String> inJar() throws IOException {
    Map<String, String> files = new TreeMap<>();
    try (ZipFile jar = new ZipFile(project.resolve("build/libs/app.jar").toFile())) {
      for (ZipEntry entry : Collections.list(jar.entries())) {
        if (!entry.isDirectory()
            && !entry.getName().startsWith("META-INF")
            && !entry.getName().endsWith(".class")) {
          files.put(entry.getName(), new String(jar.getInputStream(entry).readAllBytes(), UTF_8));
        }
      }
    }
    return files;
  }

  @Test
  void compilesIntoTheJarAndRunsOnlyAfterAChange() throws Exception {
    configure("compile { esModules = true; excludes.add('**/*.test.js') }");
    write(
        "babel.config.json",
        """
        {"presets": ["@babel/preset-env", "@babel/preset-react"],
         "plugins": [["transform-media-imports", {"baseDir": "src/main/js"}]]}
        """);
    write(
        "src/main/js/logo.svg", "<svg xmlns='http://www.w3.org/2000/svg' width='30' height='20'/>");
    write(
        "src/main/js/App.jsx", "import logo from './logo.svg'; export default <img {...logo} />;");
    write("src/main/js/App.test.js", "");
    write("src/main/js/.hidden/a.js", "");
    Path gone = write("src/main/js/gone.js", "");
    jar().succeeded();
    assertThat(inJar()).containsOnlyKeys("static/App.js", "static/gone.js", "static/logo.svg");
    assertThat(inJar().get("static/App.js")).contains("export default", "width: 30");

    write("src/main/java/Main.java", "class Main {}");
    assertThat(jar().succeeded())
        .contains("Reusing configuration cache", ":babelCompile UP-TO-DATE");

    Files.writeString(gone, "\nlet x = ;");
    Tools.Run broken = jar();
    assertThat(broken.status()).isOne();
    assertThat(broken.output())
        .contains(gone + ":2:9: error: Unexpected token", "Babel found 1 error");

    Files.delete(gone);
    jar().succeeded();
    assertThat(inJar()).containsOnlyKeys("static/App.js", "static/logo.svg");
  }

  @Test
  void bundlesAgainAfterAChangeToAVariableOrToAFileElsewhere() throws Exception {
    String settings = "workingDirectory = file('web'); bundle { baseUrl = '/shop/' }";
    configure(settings);
    write("web/src/server.js", "export const render = () => '';");
    write(
        "web/src/client.js",
        "import text from '../../shared/text.js'; alert(text + import.meta.env.VITE_NAME);");
    write("shared/text.js", "export default 'first';");
    Files.createSymbolicLink(
        project.resolve("web/node_modules"),
        Tools.CHECKOUT.resolve("test-fixtures/ssr/node_modules"));
    tools.environment.put("VITE_NAME", "Ada");
    assertThat(jar().succeeded()).contains("extraInputs", "shared/text.js");

    write("shared/text.js", "export default 'second';");
    jar().succeeded();
    assertThat(String.join("", inJar().values()))
        .contains("second", "Ada", "/shop/")
        .doesNotContain(project.toString());

    configure(settings + "; extraInputs.from('shared')");
    assertThat(jar().succeeded()).doesNotContain("extraInputs");
    tools.environment.put("UNRELATED", "1");
    assertThat(jar().succeeded()).contains(":babelInstall UP-TO-DATE", ":babelBundle UP-TO-DATE");

    tools.environment.put("VITE_NAME", "Grace");
    assertThat(jar().succeeded()).contains("Reusing configuration cache");
    assertThat(String.join("", inJar().values())).contains("Grace").doesNotContain("Ada");
  }

  @Test
  void installsNothingWhenOffline() throws Exception {
    configure("");
    write("package.json", "{\"dependencies\": {\"a\": \"1.0.0\"}}");
    tools.gradle(project, "babelInstall").succeeded();
    write(
        "package-lock.json",
        """
        {"lockfileVersion": 3, "packages": {
          "node_modules/a": {"version": "1.0.0", "integrity": "sha1-2jmj7l5rSw0yVb/vlWAYkK/YBwk="}}}
        """);
    assertThat(tools.gradle(project, "--offline", "babelBundle").output())
        .contains(":babelInstall FAILED", "a@1.0.0", "this install is offline");
  }
}
