package dev.babelbridge.buildtests;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;

/** The contacts example as a newcomer gets it: outside the checkout, and with no Node. */
@DisabledOnOs(OS.WINDOWS)
@ExtendWith(Tools.Shared.class)
class FreshCloneIT {
  private static final Path EXAMPLE = Tools.CHECKOUT.resolve("examples/contacts");
  private static final Set<String> NOT_IN_GIT =
      Set.of("node_modules", "target", "build", ".gradle", ".kotlin", "page-props.d.ts");
  private static final Pattern PORT = Pattern.compile("Tomcat started on port (\\d+)");
  private static final String ARGUMENTS =
      "--server.port=0 --server.address=127.0.0.1 --babel-bridge.ssr.deadline=5m";

  @TempDir Path folder;
  private Tools tools;

  @BeforeEach
  void keep(Tools tools) {
    this.tools = tools;
  }

  @Test
  void becomesAWorkingJarWithMaven() throws Exception {
    Path clone = cloneAs("maven");
    assertThat(tools.maven(clone, "package").succeeded()).contains("Installed ");
    assertServes(clone, java(clone.resolve("target/contacts.jar")));
  }

  @Test
  void becomesAWorkingJarWithGradleAndRunsInDevMode() throws Exception {
    String cache = Tools.withBuildCacheIn(folder);
    Path kotlin = cloneAs("kotlin");
    assertThat(tools.gradle(kotlin, cache, "bootJar").succeeded())
        .contains("Installed ", "Bundled ")
        .doesNotContain("extraInputs");
    assertThat(tools.gradle(kotlin, cache, "bootJar").succeeded()).doesNotContain(" executed");
    assertThat(assertServes(kotlin, java(kotlin.resolve("build/libs/contacts.jar"))))
        .doesNotContain("Dev mode");

    Path groovy = cloneAs("groovy");
    for (String script : List.of("build.gradle", "settings.gradle")) {
      Files.delete(groovy.resolve(script + ".kts"));
      Files.copy(Path.of("src/test/resources/groovy", script), groovy.resolve(script));
    }
    assertThat(
            assertServes(
                groovy,
                tools.gradleCommand(groovy, cache, "bootJar", "bootRun", "--args=" + ARGUMENTS)))
        .contains(":babelBundle FROM-CACHE", "Dev mode");
  }

  private Path cloneAs(String name) throws IOException {
    Path clone = folder.toRealPath().resolve(name);
    copy(EXAMPLE, clone);
    return clone;
  }

  private static void copy(Path from, Path to) throws IOException {
    Files.copy(from, to);
    for (String name : Objects.requireNonNullElse(from.toFile().list(), new String[0])) {
      if (!NOT_IN_GIT.contains(name)) {
        copy(from.resolve(name), to.resolve(name));
      }
    }
  }

  private ProcessBuilder java(Path jar) {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    ProcessBuilder command =
        tools.command(folder, java, "-Xmx512m", "-XX:TieredStopAtLevel=1", "-jar", jar.toString());
    command.command().addAll(List.of(ARGUMENTS.split(" ")));
    return command;
  }

  /** Returns the application's log. */
  private String assertServes(Path clone, ProcessBuilder command) throws Exception {
    Path log = Files.createTempFile(folder, "app", ".log");
    Process process = command.redirectOutput(log.toFile()).start();
    try {
      URI login = URI.create("http://127.0.0.1:" + port(process, log) + "/login");
      String html = get(login);
      // Until the renderer has loaded the app, the browser is left to render it.
      for (int polls = 0; polls < 300 && !html.contains("<h1"); polls++) {
        Thread.sleep(1000);
        html = get(login);
      }
      assertThat(html).as(Files.readString(log)).contains("<h1", "<form");
      if (command.command().contains("-jar")) {
        assertThat(get(login.resolve(first("<script[^>]* src=\"([^\"]+)", html)))).isNotEmpty();
        assertThat(get(login.resolve(first("href=\"([^\"]+\\.css[^\"]*)", html))))
            .contains(".text-4xl");
      }
      assertThat(clone.resolve("src/main/js/page-props.d.ts"))
          .content()
          .contains("failed: boolean");
      return Files.readString(log);
    } finally {
      process.destroy();
      process.waitFor();
    }
  }

  private static String port(Process process, Path log) throws Exception {
    for (int polls = 0; polls < 3000 && process.isAlive(); polls++) {
      Matcher port = PORT.matcher(Files.readString(log));
      if (port.find()) {
        return port.group(1);
      }
      Thread.sleep(200);
    }
    throw new AssertionError("The application did not start:\n" + Files.readString(log));
  }

  private static String first(String regex, String html) {
    Matcher found = Pattern.compile(regex).matcher(html);
    assertThat(found.find()).as("%s in %s", regex, html).isTrue();
    return found.group(1);
  }

  private static String get(URI url) throws Exception {
    HttpRequest request =
        HttpRequest.newBuilder(url)
            .timeout(Duration.ofMinutes(6))
            .header("Accept", "text/html, */*")
            .build();
    HttpResponse<String> response =
        HttpClient.newHttpClient().send(request, HttpResponse.BodyHandlers.ofString());
    assertThat(response.statusCode()).as("%s: %s", url, response.body()).isEqualTo(200);
    return response.body();
  }
}
