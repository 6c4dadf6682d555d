package dev.babelbridge.ssr;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import dev.babelbridge.testing.Chromium;
import java.io.IOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.openqa.selenium.chrome.ChromeDriver;

/**
 * Bundles each app of {@code test-fixtures/ssr/bundler}, and runs it in the JVM and in Chromium.
 */
class BundlerCasesTest {
  private static final Path CASES = Bundles.FIXTURES.resolve("bundler");
  private static final ObjectMapper JSON =
      new ObjectMapper().setDefaultSetterInfo(JsonSetter.Value.forValueNulls(Nulls.AS_EMPTY));

  @TempDir static Path profile;
  private static ChromeDriver browser;

  @TempDir Path temp;

  record Expected(
      String server,
      String browser,
      List<String> errors,
      List<String> warnings,
      int requestsAtStart,
      long scriptBytesAtMost,
      List<String> files,
      List<String> noFiles,
      List<String> install,
      boolean needsNewEsbuild) {}

  static List<Arguments> cases() throws IOException {
    List<Arguments> cases = new ArrayList<>();
    try (Stream<Path> folders = Files.list(CASES)) {
      for (Path folder : folders.filter(Files::isDirectory).sorted().toList()) {
        String name = folder.getFileName().toString();
        cases.add(Arguments.of(name, "esbuild"));
        if (!expected(name).needsNewEsbuild()) {
          cases.add(Arguments.of(name, "esbuild-oldest"));
        }
      }
    }
    return cases;
  }

  private static Expected expected(String name) throws IOException {
    return JSON.readValue(CASES.resolve(name).resolve("expected.json").toFile(), Expected.class);
  }

  @AfterAll
  static void quit() {
    Optional.ofNullable(browser).ifPresent(ChromeDriver::quit);
  }

  @ParameterizedTest(name = "{0} with {1}")
  @MethodSource("cases")
  void givesWhatIsExpected(String name, String esbuild) throws IOException {
    Expected expected = expected(name);
    SourceProject app = new SourceProject(temp.resolve("my café"), esbuild);
    copy(CASES.resolve(name), app.install(expected.install().toArray(String[]::new)));
    BundleResult result;
    try (Bundler bundler = app.unnamed().build()) {
      if (!expected.errors().isEmpty()) {
        assertThat(SourceProject.failure(bundler)).contains(expected.errors());
        return;
      }
      result = bundler.bundle();
    }
    assertThat(result.warnings()).hasSameSizeAs(expected.warnings());
    expected
        .warnings()
        .forEach(part -> assertThat(result.warnings()).anyMatch(w -> w.contains(part), part));
    Set<String> files = result.files().keySet();
    expected.files().forEach(path -> assertThat(files).anyMatch(file -> file.matches(path), path));
    expected.noFiles().forEach(path -> assertThat(files).noneMatch(file -> file.matches(path)));
    if (expected.scriptBytesAtMost() > 0) {
      assertThat(files)
          .filteredOn(file -> file.endsWith(".js"))
          .allSatisfy(
              file ->
                  assertThat(result.files().get(file)).isLessThan(expected.scriptBytesAtMost()));
    }
    try (Renderer renderer = Renderer.builder().bundle(result.folder()).contexts(1).build()) {
      if (!expected.server().isEmpty()) {
        assertThat(renderer.render(Bundles.view("any").build()).html())
            .isEqualTo(expected.server());
      }
      Assets assets = renderer.assets();
      if (expected.requestsAtStart() > 0) {
        assertThat(assets.scripts().size() + assets.preloads().size())
            .isEqualTo(expected.requestsAtStart());
      }
      if (!expected.browser().isEmpty()) {
        assertThat(textInBrowser(assets, result.folder())).isEqualTo(expected.browser());
      }
    }
  }

  private static void copy(Path fixture, SourceProject app) throws IOException {
    List<String> names = new ArrayList<>();
    try (Stream<Path> tree = Files.walk(fixture)) {
      for (Path file : tree.filter(Files::isRegularFile).toList()) {
        String name = fixture.relativize(file).toString().replace('\\', '/');
        app.write(name.replace("packages/", "node_modules/"), Files.readString(file));
        names.add(name.replaceFirst("\\.\\w+$", ""));
      }
    }
    if (names.contains("src/app")) {
      String start = "import { result } from './app';\n";
      app.write("src/server.js", start + "export const render = async () => String(await result)");
      app.write(
          "src/client.js", start + "Promise.resolve(result).then((r) => document.body.append(r))");
    } else if (!names.contains("src/server") && !names.contains("babel-bridge")) {
      app.write("src/server.js", "export const render = () => ''");
    }
  }

  private static String textInBrowser(Assets assets, Path bundle) throws IOException {
    if (browser == null) {
      browser = Chromium.start(profile);
    }
    StringBuilder page =
        new StringBuilder("<!doctype html><meta charset=utf-8><link rel=icon href=data:,>");
    page.append(
        "<script>onerror = onunhandledrejection = (e) => document.body.append(e.reason ?? e)</script>");
    assets.styles().forEach(url -> page.append("<link rel=stylesheet href=" + url + ">"));
    assets.scripts().forEach(url -> page.append("<script type=module src=" + url + "></script>"));
    HttpServer server =
        HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    server.createContext("/", exchange -> answer(exchange, page.toString(), bundle));
    server.start();
    try {
      browser.get("http://127.0.0.1:" + server.getAddress().getPort() + "/");
      Chromium.waitUntil(browser, "document.body.textContent");
      assertThat(Chromium.consoleProblems(browser)).isEmpty();
      return (String) browser.executeScript("return document.body.textContent");
    } finally {
      server.stop(0);
    }
  }

  private static void answer(HttpExchange exchange, String page, Path bundle) throws IOException {
    String path = exchange.getRequestURI().getPath().replaceFirst(".*/assets/", "public/assets/");
    boolean isPage = path.equals("/");
    byte[] body = isPage ? page.getBytes(UTF_8) : Files.readAllBytes(bundle.resolve(path));
    String type = isPage ? "html" : path.endsWith(".css") ? "css" : "javascript";
    exchange.getResponseHeaders().set("Content-Type", "text/" + type);
    exchange.sendResponseHeaders(200, 0);
    try (OutputStream out = exchange.getResponseBody()) {
      out.write(body);
    }
  }
}
